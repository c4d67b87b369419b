<script lang="ts">
  import { difference, shareOf } from '#shared/domain/measure.ts';
  import type { WhatIf } from '#shared/domain/what-if.ts';
  import { TERMS } from '#shared/words/decision-terms.ts';
  import { withSign } from '#shared/words/decisions.ts';
  import Stat from '../../components/Stat.svelte';
  import { format } from '../../lib/format.ts';
  import { levelText, moneyText } from '../../lib/risk-text.ts';

  const { result }: { result: WhatIf } = $props();
  const { basis, before, after } = $derived(result);
  const figures = $derived([
    { key: 'var', label: `VaR after, ${levelText(basis)}`, help: TERMS.var },
    { key: 'es', label: `ES after, ${levelText(basis)}`, help: TERMS.es },
    {
      key: 'value',
      label: 'Value after',
      help: 'A trade is not paid for out of cash. Change the cash as well to keep the value the same.',
    },
    {
      key: 'grossExposure',
      label: 'Gross exposure after',
      help: 'Long and short exposures added up without their signs.',
    },
  ] as const);

  function detail(key: (typeof figures)[number]['key']): string {
    if (after[key] === null) return after.reason ?? '';
    const change = difference(after[key], before[key]);
    if (change === 0) return 'Unchanged';
    if (key === 'value' && change !== null)
      return `The trades ${change < 0 ? 'bring in' : 'cost'} ${moneyText(Math.abs(change), basis)}`;
    const share = shareOf(change, before[key]);
    return `Was ${moneyText(before[key], basis)}${share === null ? '' : ` (${withSign(share, format.percent(share, 1))})`}`;
  }
</script>

<div class="stats">
  {#each figures as { key, label, help } (key)}
    <Stat {label} {help} value={moneyText(after[key], basis)} detail={detail(key)} />
  {/each}
</div>
