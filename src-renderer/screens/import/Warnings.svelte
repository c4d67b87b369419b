<script lang="ts">
  import type { ImportPreview } from '#shared/domain/import-preview.ts';
  import FindingList from '../../components/FindingList.svelte';
  import Notice from '../../components/Notice.svelte';
  import { forScreen } from './wording.ts';

  const { preview }: { preview: ImportPreview } = $props();
  // The list of files shows which sheets were passed over, and the reconciliation its differences.
  const SHOWN_ELSEWHERE = ['sheet-passed-over', 'statement-unexplained', 'value-unexplained'];
  const warnings = $derived(
    preview.warnings.filter(({ code }) => !SHOWN_ELSEWHERE.includes(code)).map(forScreen),
  );
</script>

{#if warnings.length > 0}
  <Notice tone="warn" title="Worth checking"><FindingList findings={warnings} limit={3} /></Notice>
{/if}
