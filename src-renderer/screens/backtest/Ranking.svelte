<script lang="ts">
  import { entryFor, type BacktestResult, type Recommendation } from '#shared/domain/backtest.ts';
  import { rankingTable } from '#shared/tables/backtest.ts';
  import Empty from '../../components/Empty.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import VerdictBadge from '../../components/VerdictBadge.svelte';

  const VERDICT_COLUMN = 2;

  interface Props {
    recommendation: Recommendation;
    results: BacktestResult[];
    selected: string;
    onpick: (method: string) => void;
  }

  const { recommendation, results, selected, onpick }: Props = $props();
  const { ranking, confidence, reasons } = $derived(recommendation);
</script>

{#if ranking.length === 0}
  <Empty title="The methods are not ranked" text={reasons.join(' ')} />
{:else}
  <TableCard
    table={{ ...rankingTable(recommendation, results), notes: [] }}
    caption="By calibration first and then by loss, so that no method wins by being huge. Open a row for its verdict."
    widths={{ [VERDICT_COLUMN]: 235 }}
    maxHeight={680}
    selected={ranking.findIndex(({ method }) => method === selected)}
    onopen={(row) => onpick(ranking[row].method)}
  >
    {#snippet cell({ row, column, text })}
      {@const result = column === VERDICT_COLUMN && entryFor(results, ranking[row].method, confidence)}
      {#if result}<VerdictBadge verdict={result.verdict} />{:else}{text}{/if}
    {/snippet}
  </TableCard>
{/if}
