<script lang="ts">
  import { stressChangeTable } from '#shared/tables/what-if.ts';
  import TableCard from '../../components/TableCard.svelte';
  import WorkStatus from '../../components/WorkStatus.svelte';
  import { call } from '../../lib/api.ts';
  import { screenJob } from '../../lib/screen-job.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import { draft } from './draft.svelte.ts';

  const job = screenJob((controls) =>
    call('whatIfStress', { ...workspace.args, changes: draft.changes }, controls),
  );
</script>

<WorkStatus {job} label="Replaying the scenarios" />
{#if job.value}<TableCard
    table={stressChangeTable(job.value, workspace.portfolio.base)}
    maxHeight={380}
  />{/if}
