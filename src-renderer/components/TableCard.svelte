<!-- A table under its title, with its notes, and buttons that copy it and export it to Excel. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { copyTable, exportTables } from '../lib/tables.ts';
  import Card from './Card.svelte';
  import DataTable, { type DataTableProps } from './DataTable.svelte';

  interface Props extends DataTableProps {
    caption?: string;
    actions?: Snippet;
    /** False for a table that is not about the open portfolio. */
    ofPortfolio?: boolean;
  }

  const { table, caption, actions: extra, ofPortfolio = true, ...rest }: Props = $props();
  let view: DataTable;
  const unit = $derived(table.currency ? `Amounts in ${table.currency}.` : '');
</script>

<Card title={table.title} caption={[caption, unit].filter(Boolean).join(' ')}>
  {#snippet actions()}
    {@render extra?.()}
    <button class="quiet small" aria-label="Copy {table.title}" onclick={() => copyTable(view.sorted())}>
      Copy
    </button>
    <button
      class="quiet small"
      aria-label="Export {table.title}"
      onclick={() => exportTables(table.title, [view.sorted()], { ofPortfolio })}
    >
      Export…
    </button>
  {/snippet}
  <DataTable bind:this={view} {table} {...rest} />
  {#each table.notes ?? [] as note, index (index)}<p class="note">{note}</p>{/each}
</Card>
