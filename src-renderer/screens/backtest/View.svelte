<script lang="ts">
  import { backtestTables } from '#shared/tables/backtest.ts';
  import ComparisonGate from '../../components/ComparisonGate.svelte';
  import Empty from '../../components/Empty.svelte';
  import Screen from '../../components/Screen.svelte';
  import { comparison } from '../../lib/comparison.svelte.ts';
  import { exportTables } from '../../lib/tables.ts';
  import Results from './Results.svelte';

  function exportAll() {
    const { backtest, book } = comparison.value ?? {};
    if (backtest && book) void exportTables('Backtest', backtestTables(backtest, book.base));
  }
</script>

<Screen title="Backtest" question="Would this VaR have held, and which method can I defend?">
  {#snippet actions()}
    <button disabled={!comparison.value?.backtest} onclick={exportAll}>Export backtest…</button>
  {/snippet}
  <ComparisonGate>
    {#snippet children({ backtest, backtestReason, book }, headline)}
      {#if backtest}
        <Results run={backtest} currency={book.base} {headline} />
      {:else if comparison.job.running}
        <Empty
          title="The backtest is running"
          text="Each method is forecasting every past day from the days before it."
        />
      {:else}
        <Empty title="There is no backtest" text={backtestReason ?? ''} />
      {/if}
    {/snippet}
  </ComparisonGate>
</Screen>
