<!-- The changes made so far, each with its undo. It stays up when one of them is refused. -->
<script lang="ts">
  import type { Change } from '#shared/domain/what-if.ts';
  import { format } from '../../lib/format.ts';
  import { toasts } from '../../lib/toasts.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import { draft } from './draft.svelte.ts';

  const MOST_SHOWN = 5;
  const earlier = $derived(draft.changes.length - MOST_SHOWN);

  function describe(change: Change): string {
    if (change.action === 'close') return `Close ${change.id}`;
    const { id, unit, amount } = change;
    const size = unit === 'quantity' ? format.number(amount) : format.money(amount, workspace.portfolio.base);
    return change.action === 'add' ? `Add ${size} of ${id}` : `${id} to ${size}`;
  }

  function clear() {
    const [{ changes }, { portfolioId }] = [draft, workspace];
    draft.replace([]);
    const restore = () => portfolioId === workspace.portfolioId && draft.replace(changes);
    toasts.show('The changes are cleared.', { action: { label: 'Undo', run: restore } });
  }
</script>

<div class="row changes" role="group" aria-label="Changes">
  {#if draft.changes.length === 0}
    <span class="muted">
      No changes yet. Type a new quantity or exposure below, close a position, or add one.
    </span>
  {:else}
    {#if earlier > 0}<span class="muted">{format.integer(earlier)} earlier, and</span>{/if}
    {#each draft.changes.slice(-MOST_SHOWN) as change (change.id)}
      <button class="small" aria-label="Undo: {describe(change)}" onclick={() => draft.undo(change.id)}>
        {describe(change)} <span aria-hidden="true">✕</span>
      </button>
    {/each}
    <button class="link" onclick={clear}>Clear all</button>
  {/if}
</div>

<style>
  .changes {
    min-height: 24px;
  }
</style>
