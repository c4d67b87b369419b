<script lang="ts">
  import type { Snippet } from 'svelte';
  import { plotOption } from '#shared/charts/plot.ts';
  import type { Plot } from '#shared/domain/plot.ts';
  import Card from './Card.svelte';
  import Chart from './Chart.svelte';

  const { plot, height, actions }: { plot: Plot; height?: number; actions?: Snippet } = $props();
</script>

<Card title={plot.title} caption={plot.caption} {actions}>
  <Chart label={plot.title} option={(style) => plotOption(plot, style)} {height} />
</Card>
