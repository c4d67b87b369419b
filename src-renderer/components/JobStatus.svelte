<!-- A job's progress with a way to cancel it, or why it failed. Shows nothing otherwise. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Job } from '../lib/job.svelte.ts';
  import FindingList from './FindingList.svelte';
  import Notice from './Notice.svelte';

  interface Props {
    job: Pick<Job<unknown>, 'running' | 'fraction' | 'failure' | 'cancel'>;
    /** What is going on, such as "Backtesting". */
    label: string;
    failureTitle?: string;
    /** Ways out of a failure. */
    remedies?: Snippet;
  }

  /** Quick work ends before its progress would have flashed up. */
  const PATIENCE_MS = 250;

  const { job, label, failureTitle = 'This could not be calculated.', remedies }: Props = $props();
  let slow = $state(false);

  $effect(() => {
    slow = false;
    if (!job.running) return;
    const timer = setTimeout(() => (slow = true), PATIENCE_MS);
    return () => clearTimeout(timer);
  });
</script>

{#if job.running && slow}
  <div class="row">
    <span class="muted" role="status">{label}…</span>
    {#if job.fraction === null}
      <progress class="grow" aria-label={label}></progress>
    {:else}
      <progress class="grow" aria-label={label} value={job.fraction}></progress>
    {/if}
    <button class="small" onclick={() => job.cancel()}>Cancel</button>
  </div>
{:else if job.failure?.kind === 'refused'}
  <Notice tone="bad" title={failureTitle} actions={remedies}>
    <FindingList findings={job.failure.findings} offers />
  </Notice>
{:else if job.failure?.kind === 'bug'}
  <Notice tone="bad" title="Something went wrong in Tailmark. Your data are unchanged.">
    <p>{job.failure.message}</p>
  </Notice>
{/if}

<style>
  progress {
    accent-color: var(--accent);
  }
</style>
