<script lang="ts">
  import { rejectionsCell, type Tally } from '#shared/tables/study.ts';
  import { format } from '../../lib/format.ts';

  /** The deepest tint that leaves the text readable, in percent. */
  const DEEPEST = 42;

  const { tally }: { tally: Tally } = $props();
  const { rejected, borderline, judged, results } = $derived(tally);
  const value = $derived(rejectionsCell(tally));
  const only = $derived(results.length === 1 ? results[0] : null);
  const background = $derived(
    rejected > 0
      ? `color-mix(in srgb, var(--bad) ${6 + ((DEEPEST - 6) * rejected) / judged}%, var(--surface))`
      : `var(--${borderline > 0 ? 'warn' : 'good'}-wash)`,
  );
</script>

{#if typeof value === 'number'}
  <span style:background title={only?.verdict.detail}>
    <strong>{format.integer(rejected)}</strong> of {format.integer(judged)}{borderline > 0 && rejected === 0
      ? '?'
      : ''}
  </span>
{:else}
  <span class="muted" title={only?.verdict.detail}>{value ?? '…'}</span>
{/if}

<style>
  span {
    display: block;
    margin: 0 -8px;
    padding: 0 8px;
    border-radius: 3px;
    line-height: 26px;
  }
</style>
