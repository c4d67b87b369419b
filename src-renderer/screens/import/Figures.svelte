<script lang="ts">
  import type { ImportOutcome } from '#shared/domain/import-preview.ts';
  import { NOT_AVAILABLE } from '#shared/domain/table.ts';
  import Badge from '../../components/Badge.svelte';
  import Stat from '../../components/Stat.svelte';
  import { format } from '../../lib/format.ts';

  const AGREEMENT = 0.01;

  const { outcome }: { outcome: ImportOutcome } = $props();
  const { review, market, base, positions } = $derived(outcome);
  const reconciliation = $derived(positions > 0 ? review?.reconciliation : null);
  const difference = $derived(reconciliation ? reconciliation.value - reconciliation.statedValue : 0);
  const agrees = $derived(Math.abs(difference) <= AGREEMENT * Math.abs(reconciliation?.statedValue ?? 0));
</script>

<div class="stats">
  <Stat
    label="Positions"
    value={positions > 0 ? format.integer(positions) : review ? 'Unchanged' : 'None'}
    detail={positions > 0
      ? `in ${format.integer(review?.holdings.length ?? 0)} ${review?.holdings.length === 1 ? 'instrument' : 'instruments'}`
      : review
        ? 'The files have none'
        : 'Add them here or under Positions'}
  />
  <Stat
    label="Value"
    help="The positions at the last prices and exchange rates. Futures add nothing to it."
    value={review && review.value !== null ? format.money(review.value, base) : NOT_AVAILABLE}
    detail={review?.asOf && review.value !== null
      ? `at the prices of ${format.date(review.asOf)}`
      : undefined}
  />
  {#if reconciliation}
    <Stat
      label="The statement’s value"
      help="Of the holdings for which the statement gives a value. Ours, for this comparison, is at the prices of the statement’s date."
      value={format.money(reconciliation.statedValue, base)}
    >
      <div>
        <Badge tone={agrees ? 'good' : 'warn'}>
          {#if Math.abs(difference) < 0.5}Agrees with ours{:else}Ours is {format.integer(
              Math.abs(difference),
            )}
            {difference > 0 ? 'higher' : 'lower'}{/if}
        </Badge>
      </div>
    </Stat>
  {/if}
  <Stat
    label="New prices and rates"
    value={format.integer(market.newValues)}
    detail={market.lastDate ? `up to ${format.date(market.lastDate)}` : undefined}
  />
  {#if review && review.problems.length === 0}
    <Stat
      label="Days of history"
      help="Daily changes that every holding has prices for."
      value={format.integer(review.scenarios)}
      detail={outcome.window === null || outcome.obstacles.length > 0
        ? undefined
        : `The window will be ${format.integer(outcome.window)} days`}
    />
  {/if}
</div>
