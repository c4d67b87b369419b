<script lang="ts">
  import { FIGURE_NAMES, type Basis, type Figure } from '#shared/domain/measure.ts';
  import type { RiskChange } from '#shared/domain/risk-history.ts';
  import { TERMS } from '#shared/words/decision-terms.ts';
  import { changeSentence } from '#shared/words/decisions.ts';
  import Stat from '../../components/Stat.svelte';
  import { format } from '../../lib/format.ts';
  import { changeText, levelText, moneyText } from '../../lib/risk-text.ts';

  const { change, basis, figure }: { change: RiskChange; basis: Basis; figure: Figure } = $props();
  const split = $derived(change[figure]);
</script>

{#if split}
  <div class="stats">
    <Stat
      label="{FIGURE_NAMES[figure]} now, {levelText(basis)}"
      value={moneyText(split.after, basis)}
      help={TERMS[figure]}
    />
    <Stat
      label="Change since {format.date(change.from)}"
      value={changeText(split.after - split.before, basis)}
    />
    <Stat label="From positions" value={changeText(split.positions, basis)} help={TERMS.positions} />
    <Stat label="From markets" value={changeText(split.markets, basis)} help={TERMS.markets} />
  </div>
{/if}
<p class="lead">{changeSentence(change, format, basis.base, figure)}</p>
