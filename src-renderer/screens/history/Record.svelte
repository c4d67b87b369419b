<!-- Whether the VaR of each day held on the positions that were held then. -->
<script lang="ts">
  import { limitUsePlot, recordPlot } from '#shared/charts/record.ts';
  import {
    breachesOf,
    exceptionsOf,
    noteOnBreach,
    noteOnException,
    type RecordNote,
  } from '#shared/domain/record.ts';
  import { plural } from '#shared/format.ts';
  import {
    breachesTable,
    recordExceptionsTable,
    recordTable,
    recordTables,
    restatementsTable,
  } from '#shared/tables/record.ts';
  import Caveats from '../../components/Caveats.svelte';
  import Empty from '../../components/Empty.svelte';
  import PlotCard from '../../components/PlotCard.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import WorkStatus from '../../components/WorkStatus.svelte';
  import { call } from '../../lib/api.ts';
  import { format } from '../../lib/format.ts';
  import { measure } from '../../lib/measure.svelte.ts';
  import { screenJob } from '../../lib/screen-job.svelte.ts';
  import { attempt, toasts } from '../../lib/toasts.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import Tests from '../backtest/Tests.svelte';
  import VerdictCard from '../backtest/VerdictCard.svelte';
  import NoteDialog from './NoteDialog.svelte';

  const job = screenJob((controls) => call('dailyRecord', measure.args, controls));
  let editing = $state.raw<{ title: string; note: RecordNote } | null>(null);

  export const tables = () => (job.value?.days.length ? recordTables(job.value) : []);

  export const importActual = () =>
    attempt(async () => {
      const files = await call('chooseFiles', 'data');
      if (files.length === 0) return;
      const days = await call('importActualPnl', {
        ...workspace.args,
        tokens: files.map(({ token }) => token),
      });
      toasts.show(`Imported the actual P&L of ${plural(days, 'day')}.`);
      job.again();
    });

  const removeActual = () =>
    attempt(async () => {
      await call('removeActualPnl', workspace.args);
      job.again();
    });

  async function saveNote(note: RecordNote) {
    await call('setRecordNote', { ...workspace.args, note });
    if (!job.value) return;
    const others = job.value.notes.filter(({ date, limit }) => date !== note.date || limit !== note.limit);
    job.value = { ...job.value, notes: note.text.trim() === '' ? others : [...others, note] };
  }
</script>

<WorkStatus {job} label="Measuring each day" />
{#if job.value?.days.length === 0}
  <Empty
    title="The record starts the day after your first statement"
    text="It sets each day’s VaR against what the positions then held went on to make. Import later prices, or earlier statements."
  >
    <button onclick={() => workspace.go('import')}>Import</button>
  </Empty>
{:else if job.value}
  {@const record = job.value}
  {@const [exceptions, breaches, use] = [exceptionsOf(record), breachesOf(record), limitUsePlot(record)]}
  {@const [exceptionRows, restatements] = [recordExceptionsTable(record), restatementsTable(record)]}
  <Caveats findings={record.warnings} />
  <div class="columns">
    <VerdictCard title="the positions held" assessment={record.assessment} />
    {#if record.actualAssessment}<VerdictCard title="actual P&L" assessment={record.actualAssessment} />{/if}
  </div>
  <PlotCard plot={recordPlot(record)} height={270} />
  {#if exceptions.length > 0 || exceptionRows.notes?.length}
    <TableCard
      table={exceptionRows}
      caption="Open a row to add a note for the report."
      maxHeight={300}
      onopen={(row) => {
        const { date } = exceptions[row];
        const note = noteOnException(record.notes, exceptions[row]) ?? { date, limit: null, text: '' };
        editing = { title: `The exception of ${format.date(date)}`, note };
      }}
    />
  {/if}
  {#if use}<PlotCard plot={use} height={220} />{/if}
  {#if breaches.length > 0}
    <TableCard
      table={breachesTable(record)}
      caption="Open a row to add a note for the report."
      maxHeight={300}
      onopen={(row) => {
        const { key, from } = breaches[row];
        const note = noteOnBreach(record.notes, breaches[row]) ?? { date: from, limit: key, text: '' };
        editing = { title: `The breach from ${format.date(from)}`, note };
      }}
    />
  {/if}
  {#if restatements.rows.length > 0}<TableCard table={restatements} maxHeight={300} />{/if}
  <TableCard table={recordTable(record)} maxHeight={360}>
    {#snippet actions()}
      {#if record.actualAssessment}<button class="quiet small" onclick={removeActual}>
          Remove actual P&L
        </button>{/if}
    {/snippet}
  </TableCard>
  <Tests assessment={record.assessment} title="Tests of the record" />
{/if}

{#if editing}<NoteDialog {...editing} onsave={saveNote} onclose={() => (editing = null)} />{/if}
