<script lang="ts">
  import {
    leadersOf,
    rankedBarsOption,
    sharesOption,
    sizeName,
    undrawnSentence,
  } from '#shared/charts/contributions.ts';
  import { barsHeight } from '#shared/charts/signed-bars.ts';
  import type { Contributions } from '#shared/domain/contributions.ts';
  import { FIGURE_NAMES, type Figure } from '#shared/domain/measure.ts';
  import Card from '../../components/Card.svelte';
  import Chart from '../../components/Chart.svelte';
  import { format } from '../../lib/format.ts';

  const { result, figure, onopen }: { result: Contributions; figure: Figure; onopen: (id: string) => void } =
    $props();
  const name = $derived(FIGURE_NAMES[figure]);
  const leaders = $derived(leadersOf(result, figure));
  const height = $derived(barsHeight(leaders.length));
  const size = $derived(sizeName(result));
  const undrawn = $derived(undrawnSentence(result, figure, format));

  function onpick({ dataIndex }: { dataIndex: number }) {
    const { id } = leaders[dataIndex];
    if (id !== null) onopen(id);
  }
</script>

{#if leaders.some(({ component }) => component !== 0)}
  <div class="columns">
    <Card
      title="Largest contributors and hedges"
      caption={{
        exact: 'Exact Euler allocations.',
        kernel: 'Kernel-weighted estimates, rescaled to the total.',
        recent: 'Shared out by today’s volatilities and correlations.',
      }[result.allocation[figure]]}
    >
      <Chart
        label="Component {name}, ranked"
        option={(style) => rankedBarsOption(result, figure, style)}
        {height}
        {onpick}
      />
      {#if undrawn}<p class="note">{undrawn}</p>{/if}
    </Card>
    {#if (result.total[figure] ?? 0) > 0}
      <Card
        title="Share of risk against share of {size}"
        caption="A longer upper bar carries more risk than its size suggests."
      >
        <Chart
          label="Share of {name} against share of {size}"
          option={(style) => sharesOption(result, figure, style)}
          {height}
          {onpick}
        />
      </Card>
    {/if}
  </div>
{/if}
