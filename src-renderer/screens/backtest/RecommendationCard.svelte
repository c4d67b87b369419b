<script lang="ts">
  import type { Recommendation } from '#shared/domain/backtest.ts';
  import Badge from '../../components/Badge.svelte';
  import Card from '../../components/Card.svelte';
  import { catalog } from '../../lib/catalog.svelte.ts';
  import { attempt } from '../../lib/toasts.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';

  interface Props {
    recommendation: Recommendation;
    /** The method on screen, which is the one that can be pinned. */
    shown: { method: string; label: string };
    onshow: (method: string) => void;
  }

  const { recommendation, shown, onshow }: Props = $props();
  const { method, label, calibrated, reasons } = $derived(recommendation);
  const house = $derived(workspace.headlineChoice.houseMethod);
  const pin = (houseMethod: string | null) => attempt(() => workspace.updateHeadline({ houseMethod }));
</script>

<Card title={label ? `Recommended: ${label}` : 'No recommendation'}>
  {#snippet actions()}
    {#if method && !calibrated}<Badge tone="warn">Least bad</Badge>{/if}
    {#if method && method !== shown.method}<button class="small" onclick={() => onshow(method)}>
        Show it
      </button>{/if}
  {/snippet}
  <p>{reasons.join(' ')}</p>
  <div class="row house">
    <span class="note grow" role="status">
      {#if house}
        {catalog.label(house)} is the house method, and leads the overview and the reports.
      {:else if method}
        It leads the overview and the reports, unless you pin a house method.
      {/if}
    </span>
    {#if house !== null && house !== shown.method}<button class="small" onclick={() => pin(null)}>
        Unpin
      </button>{/if}
    <button class="small" onclick={() => pin(house === shown.method ? null : shown.method)}>
      {house === shown.method ? 'Unpin' : `Pin ${shown.label}`}
    </button>
  </div>
</Card>

<style>
  .house {
    margin-top: auto;
  }
  .house span {
    min-width: 180px;
  }
</style>
