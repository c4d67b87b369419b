<!-- A screen's own calculation: its progress, its failure, and a way to start again after cancelling. -->
<script lang="ts">
  import type { Job } from '../lib/job.svelte.ts';
  import Empty from './Empty.svelte';
  import JobStatus from './JobStatus.svelte';

  interface Props {
    job: Pick<Job<unknown>, 'value' | 'running' | 'fraction' | 'failure' | 'cancel'> & { again(): void };
    label: string;
    /** True where part of the result is on screen already. */
    partial?: boolean;
  }

  const { job, label, partial = false }: Props = $props();
</script>

<JobStatus {job} {label} />
{#if job.value === null && !partial && !job.running && !job.failure}
  <Empty title="The calculation was cancelled" text="Nothing stored has changed.">
    <button class="primary" onclick={() => job.again()}>Calculate</button>
  </Empty>
{/if}
