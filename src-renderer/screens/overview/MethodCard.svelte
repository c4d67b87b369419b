<script lang="ts">
  import { modelRange, passingMethods, type Comparison, type Headline } from '#shared/domain/comparison.ts';
  import { ROLE_NAMES, roleOf, passingSentence } from '#shared/words/headline.ts';
  import Badge from '../../components/Badge.svelte';
  import Card from '../../components/Card.svelte';

  import { format } from '../../lib/format.ts';
  import { attempt } from '../../lib/toasts.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';

  /** The Backtest screen has them all. */
  const REASONS_SHOWN = 3;

  const { value, headline }: { value: Comparison; headline: Headline } = $props();
  const range = $derived(modelRange(value.forecasts, headline.confidence));
  const money = (amount: number) => format.money(amount, value.book.base);
  const pin = (houseMethod: string | null) => attempt(() => workspace.updateHeadline({ houseMethod }));
  const role = $derived(roleOf(headline));
</script>

<Card title="The method behind these figures">
  <div class="row">
    <strong>{headline.label}</strong>
    <Badge tone={role === 'least-bad' ? 'warn' : role === 'default' ? 'neutral' : 'accent'}>
      {ROLE_NAMES[role]}
    </Badge>
  </div>
  <p>{headline.reasons.slice(0, REASONS_SHOWN).join(' ')}</p>

  {#if range}
    <div>
      <h3>How much the method matters</h3>
      <p>
        {passingSentence(value, headline.confidence, format)}
        {#if passingMethods(value, headline.confidence).length < range.count}
          Across all methods, the VaR runs from {money(range.lowest.var)} to {money(range.highest.var)}.
        {/if}
      </p>
    </div>
  {/if}
  <div class="row foot">
    <button onclick={() => workspace.go('compare')}>Compare the methods</button>
    {#if workspace.headlineChoice.houseMethod === null}
      <button class="quiet" onclick={() => pin(headline.method)}>Pin as house method</button>
    {:else}
      <button class="quiet" onclick={() => pin(null)}>Follow the recommendation</button>
    {/if}
  </div>
</Card>

<style>
  .foot {
    margin-top: auto;
  }
</style>
