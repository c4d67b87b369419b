<script lang="ts">
  import {
    DECIDING_TESTS,
    ES_TESTS,
    TEST_KEYS,
    type Assessment,
    type TestKey,
  } from '#shared/domain/backtest.ts';
  import { testsTable } from '#shared/tables/backtest.ts';
  import TableCard from '../../components/TableCard.svelte';
  import TestBadge from '../../components/TestBadge.svelte';

  const RESULT_COLUMN = 1;
  const WIDTHS = { 0: 190, 1: 125, 2: 80, 3: 80, 4: 105, 5: 450 };

  const { assessment, title, ofPortfolio }: { assessment: Assessment; title: string; ofPortfolio?: boolean } =
    $props();
  const among = (keys: readonly TestKey[], row: number) => keys.includes(TEST_KEYS[row]);
</script>

<TableCard
  table={testsTable(assessment, title)}
  caption="Each asks one question, and fails at the 5% level. Those in bold decide whether the VaR is calibrated."
  groupOf={(row) => (among(ES_TESTS, row) ? 'Expected Shortfall and the tail' : 'Value at Risk')}
  widths={WIDTHS}
  {ofPortfolio}
>
  {#snippet cell({ row, column, text })}
    {#if column === RESULT_COLUMN}
      <TestBadge test={assessment.tests[TEST_KEYS[row]]} />
    {:else if column === 0 && among(DECIDING_TESTS, row)}
      <strong>{text}</strong>
    {:else}{text}{/if}
  {/snippet}
</TableCard>
