<script lang="ts">
  import type { SeriesResult } from '#shared/domain/lab.ts';
  import {
    bestBySeriesTable,
    scoresBySeriesTable,
    sideBySideTables,
    statisticsBySeriesTable,
    varBySeriesTable,
  } from '#shared/tables/lab-series.ts';
  import { sideBySideSentence } from '#shared/words/lab.ts';
  import Empty from '../../components/Empty.svelte';
  import JobStatus from '../../components/JobStatus.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import { call } from '../../lib/api.ts';
  import { format } from '../../lib/format.ts';
  import { liveJob, type JobControls } from '../../lib/job.svelte.ts';
  import { exportTables } from '../../lib/tables.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import Stopped from './Stopped.svelte';
  import { viewing } from './viewing.svelte.ts';

  let finished = $state.raw<SeriesResult[]>([]);

  function fit(controls: JobControls) {
    finished = [];
    const partial = (results: SeriesResult[]) => (finished = [...finished, ...results]);
    return call(
      'fitSideBySide',
      { ...workspace.args, families: viewing.seriesFamilies },
      { ...controls, partial },
    );
  }

  const job = liveJob(fit);
  const results = $derived(job.value ?? finished);
  const { criterion, confidence } = $derived(viewing);
  const exportAll = () =>
    exportTables(
      'Series side by side',
      sideBySideTables(results, criterion, workspace.settings.confidences, format),
    );
</script>

<JobStatus {job} label="Fitting each series" />
<Stopped {job} onresume={() => job.run(fit)} />
{#if results.length > 0}
  <div class="row">
    <p class="lead grow">{sideBySideSentence(results, criterion, format)}</p>
    <button disabled={!job.value} onclick={exportAll}>Export to Excel…</button>
  </div>
  <TableCard
    table={bestBySeriesTable(results, criterion, confidence, format)}
    caption="Each instrument’s daily price returns, in its own currency and on its own trading days."
    maxHeight={360}
  />
  <TableCard table={statisticsBySeriesTable(results)} maxHeight={360} />
  <TableCard table={scoresBySeriesTable(results, criterion)} maxHeight={360} />
  <TableCard table={varBySeriesTable(results, confidence, format)} maxHeight={360} />
{:else if job.value}
  <Empty title="No price series to compare" text="This portfolio holds only cash." />
{/if}
