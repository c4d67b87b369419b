<script lang="ts">
  import type { Figure } from '#shared/domain/measure.ts';
  import type { WhatIf } from '#shared/domain/what-if.ts';
  import { whatIfTable } from '#shared/tables/what-if.ts';
  import TableCard from '../../components/TableCard.svelte';
  import { draft } from './draft.svelte.ts';
  import SizeCell from './SizeCell.svelte';

  const [POSITION, NAME, QUANTITY_BEFORE, QUANTITY, EXPOSURE] = [0, 1, 2, 3, 5];

  const { result, figure }: { result: WhatIf; figure: Figure } = $props();
  let search = $state('');

  const wanted = $derived(search.trim().toLowerCase());
  const rows = $derived(
    result.rows.filter(({ id, name }) => `${id} ${name ?? ''}`.toLowerCase().includes(wanted)),
  );
  const table = $derived({
    ...whatIfTable({ ...result, rows }, figure),
    ...(wanted && { total: undefined }),
  });
  const hasQuantity = ({ before, after }: WhatIf['rows'][number]) => (before ?? after)?.quantity !== null;
  const hidden = $derived([
    ...(result.rows.some(({ name }) => name !== null) ? [] : [NAME]),
    ...(result.rows.some(hasQuantity) ? [] : [QUANTITY_BEFORE, QUANTITY]),
  ]);
</script>

<TableCard
  {table}
  {hidden}
  maxHeight={380}
  widths={{ [POSITION]: 170, [NAME]: 150, [QUANTITY]: 120, [EXPOSURE]: 130 }}
>
  {#snippet actions()}<input
      type="search"
      aria-label="Find a position"
      placeholder="Find a position"
      bind:value={search}
    />{/snippet}
  {#snippet cell({ row, column, text })}
    {@const { id } = rows[row]}
    {@const changed = draft.changeTo(id) !== undefined}
    {#if column === POSITION}
      <span class="position">
        <span class="id">{text}</span>
        <button
          class="quiet small"
          aria-label={changed ? `Undo the change to ${id}` : `Close ${id}`}
          onclick={() => (changed ? draft.undo(id) : draft.make({ action: 'close', id }))}
        >
          {changed ? 'Undo' : 'Close'}
        </button>
      </span>
    {:else if column === EXPOSURE || (column === QUANTITY && hasQuantity(rows[row]))}
      {@const unit = column === QUANTITY ? 'quantity' : 'exposure'}
      <!-- A cell that goes while it is typed in still commits, and by then the row is another position's. -->
      {#each [id] as own (own)}
        <SizeCell
          label="New {unit} of {id}"
          {text}
          {changed}
          oncommit={(amount) => draft.resize(own, { unit, amount })}
        />
      {/each}
    {:else}{text}{/if}
  {/snippet}
</TableCard>

<style>
  .position {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
  .id {
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>
