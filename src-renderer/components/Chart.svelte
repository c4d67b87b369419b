<script lang="ts">
  import type { EChartsOption } from 'echarts';
  import type { EChartsType } from 'echarts/core';
  import { MediaQuery } from 'svelte/reactivity';
  import type { ChartStyle } from '#shared/charts/base.ts';
  import { DARK_CHARTS, LIGHT_CHARTS } from '#shared/charts/theme.ts';
  import { format } from '../lib/format.ts';

  interface Props {
    /** What the chart shows, for those who cannot see it. */
    label: string;
    option: (style: ChartStyle) => EChartsOption;
    height?: number;
    onpick?: (item: { seriesIndex: number; dataIndex: number }) => void;
  }

  const { label, option, height = 280, onpick }: Props = $props();
  const dark = new MediaQuery('prefers-color-scheme: dark');
  let chart = $state.raw<EChartsType | null>(null);
  let drawn = $state(false);

  function host(element: HTMLElement) {
    let gone = false;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      if (chart && (Math.abs(chart.getWidth() - contentRect.width) >= 1 || chart.getHeight() !== height))
        chart.resize();
    });
    // Loaded apart, so that the figures are on screen before the library is parsed.
    void import('../lib/echarts.ts').then(({ init }) => {
      if (gone) return;
      chart = init(element);
      chart.on('click', ({ seriesIndex = 0, dataIndex }) => onpick?.({ seriesIndex, dataIndex }));
      observer.observe(element);
    });
    return () => {
      gone = true;
      observer.disconnect();
      chart?.dispose();
    };
  }

  $effect(() => {
    const target = chart;
    if (!target) return;
    const built = option({ theme: dark.current ? DARK_CHARTS : LIGHT_CHARTS, format });
    // A task of its own for each chart keeps a screen full of them responsive.
    const timer = setTimeout(() => {
      target.setOption(built, { notMerge: true });
      drawn = true;
    });
    return () => clearTimeout(timer);
  });
</script>

<div role="img" aria-label={label} aria-busy={!drawn} style:height="{height}px" {@attach host}></div>

<style>
  div {
    flex: none;
    min-width: 0;
    contain: strict;
  }
</style>
