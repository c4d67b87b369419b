<script lang="ts">
  import type { ImportPreview } from '#shared/domain/import-preview.ts';
  import FindingList from '../../components/FindingList.svelte';
  import Notice from '../../components/Notice.svelte';
  import { forScreen } from './wording.ts';

  const { preview }: { preview: ImportPreview } = $props();
  // The list of files already shows which sheets were passed over.
  const warnings = $derived(
    preview.warnings.filter(({ code }) => code !== 'sheet-passed-over').map(forScreen),
  );
</script>

{#if warnings.length > 0}
  <Notice tone="warn" title="Worth checking"><FindingList findings={warnings} limit={3} /></Notice>
{/if}
