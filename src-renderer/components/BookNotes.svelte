<!-- The data choices and warnings that a set of figures rests on. Shows nothing where there are none. -->
<script lang="ts">
  import type { BookSummary } from '#shared/domain/book.ts';
  import type { Finding } from '#shared/domain/findings.ts';
  import { format } from '../lib/format.ts';
  import { workspace } from '../lib/workspace.svelte.ts';
  import FindingList from './FindingList.svelte';
  import Notice from './Notice.svelte';

  const { book, warnings }: { book: BookSummary; warnings: Finding[] } = $props();

  const findings = $derived.by(() => {
    const unsaid = book.choices.filter((choice) => !warnings.some(({ message }) => message.includes(choice)));
    const all = [...unsaid.map((message) => ({ code: 'choice', message })), ...warnings];
    return all.toSorted(
      (one, other) => Number(other.code === 'stand-ins') - Number(one.code === 'stand-ins'),
    );
  });
  const title = $derived.by(() => {
    if (findings.at(0)?.code === 'stand-ins') return 'These figures rest on stand-ins.';
    if (book.coverage === null) return 'These figures leave out positions whose size is not known.';
    if (book.coverage < 1 || book.choices.length > 0)
      return `These figures cover ${format.percent(Math.floor(book.coverage * 1000) / 1000, 1)} of the book’s gross exposure.`;
    return 'The data have warnings.';
  });
</script>

{#if findings.length > 0}
  <Notice tone="warn" {title}>
    <FindingList {findings} limit={2} offers />
    {#snippet actions()}<button onclick={() => workspace.go('quality')}>Review the data</button>{/snippet}
  </Notice>
{/if}
