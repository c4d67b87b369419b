<!-- Warnings in one line, which opens to the whole list. Shows nothing where there are none. -->
<script lang="ts">
  import type { Finding } from '#shared/domain/findings.ts';
  import { plural } from '#shared/format.ts';
  import { format } from '../lib/format.ts';
  import FindingList from './FindingList.svelte';

  const { findings }: { findings: Finding[] } = $props();
</script>

{#if findings.length > 0}
  <details>
    <summary>
      <strong>{plural(findings.length, 'warning')}</strong>
      <span>{format.datesIn(findings[0].message, findings[0].instrument)}</span>
    </summary>
    <FindingList {findings} limit={10} offers />
  </details>
{/if}

<style>
  details {
    border-radius: var(--radius);
    background: var(--warn-wash);
  }
  details[open] {
    padding-bottom: 8px;
  }
  details > :global(:not(summary)) {
    margin-inline: 12px;
  }
  details[open] span {
    display: none;
  }
  summary {
    padding: 6px 12px;
    overflow: hidden;
    white-space: nowrap;
    text-overflow: ellipsis;
    cursor: pointer;
  }
  strong {
    margin-right: 6px;
    color: var(--warn);
  }
</style>
