<script lang="ts">
  import { splitTable } from '#shared/tables/lab-split.ts';
  import { splitSentence } from '#shared/words/lab.ts';
  import JobStatus from '../../components/JobStatus.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import { call } from '../../lib/api.ts';
  import { format } from '../../lib/format.ts';
  import { liveJob, type JobControls } from '../../lib/job.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import Stopped from './Stopped.svelte';
  import { viewing } from './viewing.svelte.ts';

  const split = (controls: JobControls) => call('splitDistributions', workspace.args, controls);
  const job = liveJob(split);
</script>

<JobStatus {job} label="Fitting each part" />
<Stopped {job} onresume={() => job.run(split)} />
{#if job.value}
  <p class="lead">{splitSentence(job.value, viewing.criterion)}</p>
  <TableCard table={splitTable(job.value, viewing.criterion, format)} maxHeight={360} />
{/if}
