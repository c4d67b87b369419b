<script lang="ts">
  import { densityPlot, leftTailPlot, probabilityPlot, quantilePlot } from '#shared/charts/lab.ts';
  import type { FittedFamily, LabSample } from '#shared/domain/lab.ts';
  import PlotCard from '../../components/PlotCard.svelte';
  import { format } from '../../lib/format.ts';
  import { viewing } from './viewing.svelte.ts';

  const { sample, fits }: { sample: LabSample; fits: FittedFamily[] } = $props();
  let log = $state(false);
  let gaps = $state(false);
</script>

<div class="columns">
  <PlotCard plot={densityPlot(sample, fits, { log })}>
    {#snippet actions()}<label class="check">
        <input type="checkbox" bind:checked={log} /> Log scale
      </label>{/snippet}
  </PlotCard>
  <PlotCard plot={leftTailPlot(sample, fits, viewing.confidence, format)} />
</div>
<div class="columns">
  <PlotCard plot={quantilePlot(sample, fits)} />
  <PlotCard plot={probabilityPlot(sample, fits, { gaps })}>
    {#snippet actions()}<label class="check">
        <input type="checkbox" bind:checked={gaps} /> Gaps only
      </label>{/snippet}
  </PlotCard>
</div>

<style>
  label {
    white-space: nowrap;
  }
</style>
