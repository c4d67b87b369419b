<script lang="ts">
  import { FIGURE_NAMES, shareOf, type Figure } from '#shared/domain/measure.ts';
  import { worstOutcome, type Stress } from '#shared/domain/stress.ts';
  import { TERMS } from '#shared/words/decision-terms.ts';
  import Stat from '../../components/Stat.svelte';
  import { format } from '../../lib/format.ts';
  import { levelText, moneyText } from '../../lib/risk-text.ts';

  const { stress }: { stress: Stress } = $props();
  const { basis, stressed, current, scenarios } = $derived(stress);
  const worst = $derived(worstOutcome(scenarios));

  function detail(figure: Figure): string | undefined {
    if (stressed[figure] === null) return stressed.reason;
    const window =
      stressed.from && stressed.to && `${format.month(stressed.from)} to ${format.month(stressed.to)}`;
    // Against another method's figure, a multiple would mix the two differences.
    if (stressed.method !== basis.method) return `${window}; ${stressed.label}`;
    const multiple = shareOf(stressed[figure], current[figure]);
    return multiple === null
      ? (window ?? undefined)
      : `${window}; ${format.number(multiple, 1)} times today’s`;
  }
</script>

<div class="stats">
  <Stat
    label="Worst loss"
    value={moneyText(worst?.loss ?? null, basis)}
    detail={worst?.name}
    help="The largest loss of all the scenarios below."
  />
  {#each ['var', 'es'] as const as figure (figure)}
    <Stat
      label="Stressed {FIGURE_NAMES[figure]}, {levelText(basis)}"
      value={moneyText(stressed[figure], basis)}
      detail={detail(figure)}
      help={TERMS.stressed}
    />
  {/each}
</div>
