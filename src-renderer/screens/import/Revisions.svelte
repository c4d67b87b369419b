<script lang="ts">
  import type { MarketChanges } from '#shared/domain/import-preview.ts';
  import { revisedTable } from '#shared/tables/imports.ts';
  import Segmented from '../../components/Segmented.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import { format } from '../../lib/format.ts';
  import { draft } from './draft.svelte.ts';

  const OPTIONS = [
    { value: 'replace', label: 'Use the new prices' },
    { value: 'keep', label: 'Keep the stored ones' },
  ] as const;

  const { changes }: { changes: MarketChanges } = $props();
  const count = $derived(changes.revisedCount);
</script>

<TableCard
  table={revisedTable(changes)}
  caption="{format.integer(count)} stored {count === 1 ? 'price differs' : 'prices differ'} from the files."
  ofPortfolio={false}
  maxHeight={210}
>
  {#snippet actions()}
    <Segmented
      label="Which prices to keep"
      options={OPTIONS}
      value={draft.decisions.revised}
      onchange={(revised) => draft.decide({ revised })}
    />
  {/snippet}
</TableCard>
