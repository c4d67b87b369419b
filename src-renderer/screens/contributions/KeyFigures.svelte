<script lang="ts">
  import type { Contributions } from '#shared/domain/contributions.ts';
  import { FIGURE_NAMES, shareOf, type Figure } from '#shared/domain/measure.ts';
  import { plural } from '#shared/format.ts';
  import { componentOf, NOT_CALCULATED } from '#shared/tables/contributions.ts';
  import { TERMS } from '#shared/words/decision-terms.ts';
  import { restNote } from '#shared/words/decisions.ts';
  import Stat from '../../components/Stat.svelte';
  import { format } from '../../lib/format.ts';
  import { levelText, moneyText } from '../../lib/risk-text.ts';

  interface Props {
    result: Contributions;
    figure: Figure;
    running: boolean;
    oncalculate: () => void;
  }

  const { result, figure, running, oncalculate }: Props = $props();
  const { basis, total, together, rows, diversification, breakdown } = $derived(result);
  const name = $derived(FIGURE_NAMES[figure]);
  const components = $derived(rows.map((row) => componentOf(row, figure) ?? 0));
  const hedges = $derived(components.filter((amount) => amount < 0));
  const sum = (amounts: number[]) =>
    total[figure] === null ? null : amounts.reduce((all, each) => all + each, 0);
  const noun = $derived(breakdown.by === null ? 'position' : 'group');

  const benefit = $derived(diversification?.[figure] ?? null);
  const apart = $derived(benefit === null ? null : benefit + ((result.rest ?? result).together[figure] ?? 0));
  const saved = $derived(shareOf(benefit, apart));
  const left = $derived(rows.filter((row) => row.standalone === null).length);
</script>

<div class="stats">
  <Stat
    label="{name} of the book"
    value={moneyText(total[figure], basis)}
    detail="{levelText(basis)}, {basis.label}"
    help={TERMS[figure]}
  />
  {#if breakdown.within.length > 0}
    <Stat
      label="Component {name} of this group"
      value={moneyText(sum(components), basis)}
      detail="Held alone: {moneyText(together[figure], basis)}"
      help={TERMS.component}
    />
  {/if}
  <Stat
    label="Hedges take off"
    value={moneyText(sum(hedges.map(Math.abs)), basis)}
    detail="{plural(hedges.length, noun)} with a negative component"
    help="The negative components added up: what gains on the days when the book loses most."
  />
  {#if diversification}
    <Stat
      label="Diversification benefit"
      value={moneyText(benefit, basis)}
      detail={saved === null
        ? diversification.reason
        : `${format.percent(saved, 0)} of the standalone ${moneyText(apart, basis)}${result.rest ? `. ${restNote(result)}` : ''}`}
      help={TERMS.diversification}
    />
  {:else}
    <Stat
      label="Diversification benefit"
      value={running ? 'calculating…' : NOT_CALCULATED}
      help={TERMS.diversification}
    >
      <div class="note">
        {plural(left, noun)} still to fit.
        {#if !running}<button class="link" onclick={oncalculate}>Calculate all</button>{/if}
      </div>
    </Stat>
  {/if}
</div>
