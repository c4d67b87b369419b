<script lang="ts">
  import { describeFinding, type Finding } from '#shared/domain/findings.ts';
  import { format } from '../lib/format.ts';

  const { findings, limit = 5 }: { findings: Finding[]; limit?: number } = $props();
  let all = $state(false);
  const shown = $derived(all ? findings : findings.slice(0, limit));
</script>

<ul>
  {#each shown as finding, index (index)}<li>
      {format.datesIn(describeFinding(finding), finding.instrument)}
    </li>{/each}
</ul>
{#if shown.length < findings.length}
  <button class="link" onclick={() => (all = true)}>Show all {findings.length}</button>
{/if}
