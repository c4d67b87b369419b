<script lang="ts">
  import type { Snippet } from 'svelte';
  import { labPlotOption } from '#shared/charts/lab-option.ts';
  import { densityPlot, leftTailPlot, probabilityPlot, quantilePlot } from '#shared/charts/lab.ts';
  import type { FittedFamily, LabSample } from '#shared/domain/lab.ts';
  import type { Plot } from '#shared/domain/plot.ts';
  import Card from '../../components/Card.svelte';
  import Chart from '../../components/Chart.svelte';
  import { format } from '../../lib/format.ts';
  import { viewing } from './viewing.svelte.ts';

  const { sample, fits }: { sample: LabSample; fits: FittedFamily[] } = $props();
  let log = $state(false);
  let gaps = $state(false);
</script>

{#snippet card(plot: Plot, actions?: Snippet)}
  <Card title={plot.title} caption={plot.caption} {actions}>
    <Chart label={plot.title} option={(style) => labPlotOption(plot, style)} height={330} />
  </Card>
{/snippet}

{#snippet logSwitch()}
  <label class="check"><input type="checkbox" bind:checked={log} /> Log scale</label>
{/snippet}

{#snippet gapsSwitch()}
  <label class="check"><input type="checkbox" bind:checked={gaps} /> Gaps only</label>
{/snippet}

<div class="columns">
  {@render card(densityPlot(sample, fits, { log }), logSwitch)}
  {@render card(leftTailPlot(sample, fits, viewing.confidence, format))}
</div>
<div class="columns">
  {@render card(quantilePlot(sample, fits))}
  {@render card(probabilityPlot(sample, fits, { gaps }), gapsSwitch)}
</div>

<style>
  label {
    white-space: nowrap;
  }
</style>
