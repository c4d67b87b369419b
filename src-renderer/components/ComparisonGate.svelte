<!-- Shows its content once there is a comparison, and says when that is running, stale or refused. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Comparison, Headline } from '#shared/domain/comparison.ts';
  import { comparison } from '../lib/comparison.svelte.ts';
  import { workspace } from '../lib/workspace.svelte.ts';
  import Empty from './Empty.svelte';
  import JobStatus from './JobStatus.svelte';
  import StaleNotice from './StaleNotice.svelte';

  const { children }: { children: Snippet<[Comparison, Headline]> } = $props();
  const { job } = comparison;
  const recalculate = () => void comparison.recalculate();
</script>

<JobStatus {job} label={comparison.value && !comparison.computedAt ? 'Backtesting' : 'Calculating'}>
  {#snippet remedies()}
    <button onclick={() => workspace.go('quality')}>Data quality</button>
    <button onclick={recalculate}>Try again</button>
  {/snippet}
</JobStatus>
{#if comparison.stale && !job.running}<StaleNotice onrecalculate={recalculate} />{/if}

{#if comparison.value && comparison.headline}
  {@render children(comparison.value, comparison.headline)}
{:else if comparison.loaded && !job.running && !job.failure}
  <Empty title="Nothing is calculated yet" text="Calculate VaR and ES by each method, and backtest them.">
    <button class="primary" onclick={recalculate}>Calculate</button>
  </Empty>
{/if}
