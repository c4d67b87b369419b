<script lang="ts">
  import { describeFinding, type Finding } from '#shared/domain/findings.ts';
  import { accept } from '../lib/choose.ts';
  import { format } from '../lib/format.ts';

  interface Props {
    findings: Finding[];
    limit?: number;
    /** Whether they are about the open portfolio, so that a remedy can be made at a click. */
    offers?: boolean;
  }

  const { findings, limit = 5, offers = false }: Props = $props();
  let all = $state(false);
  const shown = $derived(all ? findings : findings.slice(0, limit));
</script>

<ul>
  {#each shown as finding, index (index)}{@const offer = offers ? finding.offer : undefined}
    <li>
      {format.datesIn(
        describeFinding(offer ? { ...finding, remedy: undefined } : finding),
        finding.instrument,
      )}
      {#if offer}<button class="link" onclick={() => accept(offer)}>{offer.label}</button>{/if}
    </li>{/each}
</ul>
{#if shown.length < findings.length}
  <button class="link" onclick={() => (all = true)}>Show all {findings.length}</button>
{/if}
