<script lang="ts">
  import { ladderHeatMapOption, ladderPlot } from '#shared/charts/ladder.ts';
  import { worstLadder, type Sensitivities } from '#shared/domain/sensitivities.ts';
  import { ladderSubject, ladderTitle } from '#shared/words/sensitivities.ts';
  import { plotOption } from '#shared/charts/plot.ts';
  import Card from '../../components/Card.svelte';
  import Chart from '../../components/Chart.svelte';
  import { format } from '../../lib/format.ts';

  const { result }: { result: Sensitivities } = $props();
  let chosen = $state<string | null>();
  const ladder = $derived(
    result.ladders.find(({ underlying }) => underlying === chosen) ?? worstLadder(result.ladders),
  );
  const plot = $derived(ladderPlot(ladder, result.base, format));
</script>

<Card title={ladderTitle(ladder)} caption={plot.caption}>
  {#snippet actions()}
    {#if result.ladders.length > 1}
      <select
        aria-label="Underlying of the ladder"
        bind:value={() => ladder.underlying, (value) => (chosen = value)}
      >
        {#each result.ladders as each (each.underlying)}<option value={each.underlying}>
            {ladderSubject(each)}
          </option>{/each}
      </select>
    {/if}
  {/snippet}
  <Chart label="P&L by price move" option={(style) => plotOption(plot, style)} height={260} />
  <Chart
    label="P&L by price move and volatility"
    option={(style) => ladderHeatMapOption(ladder, style)}
    height={200}
  />
</Card>
