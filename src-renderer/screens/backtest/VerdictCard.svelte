<script lang="ts">
  import { BASEL_CONFIDENCE, type Assessment } from '#shared/domain/backtest.ts';
  import { BACKTEST_TERMS } from '#shared/domain/backtest-terms.ts';
  import { plural } from '#shared/format.ts';
  import Card from '../../components/Card.svelte';
  import Term from '../../components/Term.svelte';
  import VerdictBadge from '../../components/VerdictBadge.svelte';
  import ZoneBadge from '../../components/ZoneBadge.svelte';
  import { format } from '../../lib/format.ts';

  interface Props {
    title: string;
    assessment: Assessment;
    /** Why days are missing. */
    reason?: string;
    warnings?: string[];
  }

  const { title, assessment, reason, warnings = [] }: Props = $props();
  const { verdict, zone, basel, confidence, observations } = $derived(assessment);
</script>

<Card title="Verdict on {title} at {format.level(confidence)}">
  {#snippet actions()}<VerdictBadge {verdict} />{/snippet}
  <p>{verdict.detail}</p>
  {#if observations > 0}
    <dl class="row">
      <dt><Term help={BACKTEST_TERMS.zone}>All days</Term></dt>
      <dd><ZoneBadge {zone} /></dd>
      <dt><Term help={BACKTEST_TERMS.basel}>Basel</Term></dt>
      <dd>
        {#if basel}
          <ZoneBadge zone={basel.zone} />
          <span class="note">
            {plural(basel.exceptions, 'exception')}, plus factor {format.number(basel.plusFactor, 2)}, FRTB
            multiplier
            {format.number(basel.multiplier, 2)}
          </span>
        {:else}
          <span class="note">
            {confidence === BASEL_CONFIDENCE
              ? 'needs a forecast on each of the last 250 days'
              : 'applies at 99% only'}
          </span>
        {/if}
      </dd>
    </dl>
    {#if reason}<p class="note">{reason}</p>{/if}
  {/if}
  {#each warnings as warning (warning)}<p class="note">{warning}</p>{/each}
</Card>

<style>
  dl {
    margin-top: auto;
  }
  dt {
    color: var(--muted);
  }
  dd + dt {
    margin-left: 8px;
  }
</style>
