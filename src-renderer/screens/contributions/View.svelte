<script lang="ts">
  import { BY_POSITION, type Breakdown, type Contributions } from '#shared/domain/contributions.ts';
  import { describeGroup } from '#shared/domain/groups.ts';
  import {
    contributionsTable,
    correlationsTable,
    diversificationTable,
    riskKindsTable,
  } from '#shared/tables/contributions.ts';
  import { contributionsSentence } from '#shared/words/decisions.ts';
  import Caveats from '../../components/Caveats.svelte';
  import Field from '../../components/Field.svelte';
  import MeasurePicker from '../../components/MeasurePicker.svelte';
  import Screen from '../../components/Screen.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import WorkStatus from '../../components/WorkStatus.svelte';
  import { call } from '../../lib/api.ts';
  import { format } from '../../lib/format.ts';
  import { liveJob } from '../../lib/job.svelte.ts';
  import { measure } from '../../lib/measure.svelte.ts';
  import { screenJob } from '../../lib/screen-job.svelte.ts';
  import { exportTables } from '../../lib/tables.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import CorrelationCard from './CorrelationCard.svelte';
  import KeyFigures from './KeyFigures.svelte';
  import RankCharts from './RankCharts.svelte';

  let breakdown = $state.raw<Breakdown>(BY_POSITION);
  let ahead = $state.raw<Contributions | null>(null);
  /** The request for which the user asked for every row's refits. */
  let inFull = $state<string | null>(null);
  const request = $derived(JSON.stringify([workspace.inputs, measure.args, breakdown]));

  const choices = liveJob((controls) => call('bookChoices', workspace.args, controls), { keep: true });
  const job = screenJob((controls) => {
    const refits = inFull === request ? 'all' : 'usual';
    if (refits === 'usual') ahead = null;
    return call(
      'contributions',
      { ...measure.args, breakdown, refits },
      { ...controls, partial: (sofar) => (ahead = sofar) },
    );
  });

  const result = $derived(job.failure ? null : (job.value ?? ahead));
  const table = $derived(result && contributionsTable(result));
  const otherFigure = $derived(measure.figure === 'var' ? ' ES' : ' VaR');
  const columns = $derived(
    (choices.value?.groups ?? [])
      .map(({ column }) => column)
      .filter((column) => breakdown.within.every((group) => group.column !== column)),
  );

  function drillInto(value: string) {
    const { within, by } = breakdown;
    if (by !== null) breakdown = { within: [...within, { column: by, value }], by: null };
  }

  function backTo(depth: number) {
    breakdown = { within: breakdown.within.slice(0, depth), by: breakdown.within[depth].column };
  }

  function calculateAll() {
    inFull = request;
    job.again();
  }

  const exportAll = (shown: Contributions) =>
    exportTables('Contributions', [
      contributionsTable(shown),
      riskKindsTable(shown),
      diversificationTable(shown),
      ...(shown.correlations ? [correlationsTable(shown)] : []),
    ]);
</script>

<Screen title="Contributions" question="Where does the risk come from?">
  {#snippet actions()}
    <button disabled={!result} onclick={() => result && exportAll(result)}>Export to Excel…</button>
  {/snippet}
  <MeasurePicker figure>
    <Field label="Break down by">
      <select
        aria-label="Break down by"
        bind:value={() => breakdown.by, (by) => (breakdown = { ...breakdown, by })}
      >
        <option value={null}>Position</option>
        {#each columns as column (column)}<option value={column}>{column}</option>{/each}
      </select>
    </Field>
    {#if breakdown.within.length > 0}
      <nav class="row trail" aria-label="Drill-down">
        {#each breakdown.within as group, depth (depth)}
          <button class="link" onclick={() => backTo(depth)}>
            {depth === 0 ? 'Whole book' : describeGroup(breakdown.within[depth - 1])}
          </button>
          <span aria-hidden="true">›</span>
          {#if depth === breakdown.within.length - 1}<strong>{describeGroup(group)}</strong>{/if}
        {/each}
      </nav>
    {/if}
  </MeasurePicker>
  <WorkStatus
    {job}
    partial={result !== null}
    label={result ? 'Fitting each row alone, and the book without it' : 'Calculating'}
  />

  {#if result && table}
    <KeyFigures {result} figure={measure.figure} running={job.running} oncalculate={calculateAll} />
    <p class="lead">{contributionsSentence(result, format, measure.figure)}</p>
    <Caveats findings={result.warnings} />
    <RankCharts {result} figure={measure.figure} onopen={drillInto} />
    <TableCard
      {table}
      caption={result.breakdown.by === null ? '' : 'Open a row to see what is in it.'}
      hidden={table.columns.flatMap(({ label, kind }, index) =>
        kind !== 'text' && label.endsWith(otherFigure) ? [index] : [],
      )}
      onopen={result.breakdown.by === null ? undefined : (row) => drillInto(result.rows[row].id)}
    />
    {#if result.kinds.length > 1}<TableCard table={riskKindsTable(result)} />{/if}
    <CorrelationCard {result} />
  {/if}
</Screen>

<style>
  .trail {
    min-height: 30px;
  }
</style>
