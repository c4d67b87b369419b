<script lang="ts">
  import { TEST_SETS, type Study, type TestSet } from '#shared/domain/study.ts';
  import { backtestSummaryTable } from '#shared/tables/backtest.ts';
  import {
    recommendationsTable,
    rejectionsTable,
    studyGrid,
    type StudyLayout,
  } from '#shared/tables/study.ts';
  import Dialog from '../../components/Dialog.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import { catalog } from '../../lib/catalog.svelte.ts';
  import HeatCell from './HeatCell.svelte';

  const LEFT_TO_EXPORT = ['Days', 'Binomial', 'Basel zone'];

  interface Props {
    /** The results so far. */
    shown: Pick<Study, 'setup' | 'results'>;
    /** Once it has finished. */
    study?: Study | null;
    testSet: TestSet;
  }

  let { shown, study, testSet = $bindable() }: Props = $props();
  let view = $state<StudyLayout | 'recommendations'>('windows');
  let openRow = $state<number | null>(null);

  const views = $derived([
    { value: 'windows' as const, label: 'By method' },
    ...(shown.setup.series.length > 0 ? [{ value: 'series' as const, label: 'By series' }] : []),
    ...(study ? [{ value: 'recommendations' as const, label: 'Recommendations' }] : []),
  ]);
  const grid = $derived(
    studyGrid(shown, testSet, view === 'series' ? 'series' : 'windows', (id) => catalog.label(id)),
  );
  const opened = $derived(openRow === null ? null : grid.rows[openRow]);
  const widths = $derived(Object.fromEntries([...grid.columns, 'All'].map((_, index) => [index + 1, 108])));
</script>

<div class="row">
  <Segmented label="View" options={views} bind:value={view} />
  <span class="grow"></span>
  {#if view !== 'recommendations'}
    <label class="check">
      <span class="note">Count</span>
      <select bind:value={testSet}>
        {#each Object.entries(TEST_SETS) as [value, { label }] (value)}<option {value}>{label}</option>{/each}
      </select>
    </label>
  {/if}
</div>

{#if view === 'recommendations' && study}
  <TableCard
    table={recommendationsTable(study)}
    caption="The best of the study’s methods at each window and level."
  />
{:else}
  <TableCard
    table={rejectionsTable(grid, testSet)}
    caption="How many tests reject, of those that could judge; a question mark means that one is borderline. Open a row for the figures."
    maxHeight={680}
    hidden={[grid.columns.length + 2]}
    {widths}
    onopen={(row) => (openRow = row)}
  >
    {#snippet cell({ row, column, text })}
      {@const { cells, all } = grid.rows[row]}
      {#if column === 0}{text}{:else}<HeatCell tally={cells[column - 1] ?? all} />{/if}
    {/snippet}
  </TableCard>
{/if}

{#if opened}
  {@const table = backtestSummaryTable(opened.all.results, { currency: study?.currency ?? undefined })}
  <Dialog title={opened.label} width={1300} onclose={() => (openRow = null)}>
    <TableCard
      {table}
      maxHeight={380}
      hidden={table.columns.flatMap(({ label }, index) =>
        [grid.rowHeading, ...LEFT_TO_EXPORT].includes(label) ? index : [],
      )}
    />
  </Dialog>
{/if}
