<script lang="ts">
  import { horizonBacktestTable } from '#shared/tables/horizon-backtest.ts';
  import TableCard from '../../components/TableCard.svelte';
  import WorkStatus from '../../components/WorkStatus.svelte';
  import { call } from '../../lib/api.ts';
  import { screenJob } from '../../lib/screen-job.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';

  const { method, confidence }: { method: string; confidence: number } = $props();
  const job = screenJob((controls) =>
    call('backtestHorizon', { ...workspace.args, measure: { method, confidence } }, controls),
  );
</script>

<WorkStatus {job} label="Testing each horizon rule" />
{#if job.value}<TableCard table={horizonBacktestTable(job.value)} />{/if}
