<!-- The way on after a job was cancelled. -->
<script lang="ts">
  import Notice from '../../components/Notice.svelte';
  import type { Job } from '../../lib/job.svelte.ts';

  const {
    job,
    onresume,
  }: { job: Pick<Job<unknown>, 'running' | 'value' | 'failure'>; onresume: () => void } = $props();
</script>

{#if !job.running && job.value === null && job.failure === null}
  <Notice tone="warn" title="Stopped before every fit was done.">
    {#snippet actions()}<button class="primary" onclick={onresume}>Start again</button>{/snippet}
  </Notice>
{/if}
