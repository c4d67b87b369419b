<script lang="ts">
  import type { Finding } from '#shared/domain/findings.ts';
  import { signSentence, type Validation } from '#shared/domain/validation.ts';
  import { plural } from '#shared/format.ts';
  import { exceptionsTable } from '#shared/tables/backtest-days.ts';
  import Card from '../../components/Card.svelte';
  import Empty from '../../components/Empty.svelte';
  import FindingList from '../../components/FindingList.svelte';
  import Notice from '../../components/Notice.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import { format } from '../../lib/format.ts';
  import Charts from '../backtest/Charts.svelte';
  import Tests from '../backtest/Tests.svelte';
  import VerdictCard from '../backtest/VerdictCard.svelte';

  const VIEWS = [
    { value: 'charts', label: 'Charts' },
    { value: 'exceptions', label: 'Exceptions' },
    { value: 'tests', label: 'Tests' },
  ] as const;

  const { validation, readingWarnings }: { validation: Validation; readingWarnings: Finding[] } = $props();
  const { name, days, assessment } = $derived(validation);
  const line = $derived({ label: name, var: validation.var, es: validation.es });
  const warnings = $derived([...validation.warnings, ...readingWarnings]);
  let view = $state<(typeof VIEWS)[number]['value']>('charts');
</script>

{#if warnings.length > 0}
  <Notice tone="warn" title="Check this before you rely on the verdict.">
    <FindingList findings={warnings} />
  </Notice>
{/if}

<div class="columns">
  <VerdictCard title={name} {assessment} />
  <Card title="How the file was read">
    <p>
      {plural(days.length, 'day')}, from {format.date(days[0])} to {format.date(days[days.length - 1])}.
      {signSentence(validation)}
    </p>
    <p class="note">
      Each row’s VaR is taken as the forecast for that row’s P&L, not for the next day’s.
      {validation.es
        ? 'The ES is taken to be at the same confidence level.'
        : 'There is no ES, so only the VaR is tested.'}
    </p>
  </Card>
</div>

<div class="row"><Segmented label="View" options={VIEWS} bind:value={view} /></div>
{#if view === 'charts'}
  <Charts outcomes={validation} lines={[line]} strip={[line]} confidence={assessment.confidence} />
{:else if view === 'tests'}
  <Tests {assessment} title="Tests of {name}" ofPortfolio={false} />
{:else if assessment.exceptions > 0}
  <TableCard table={exceptionsTable(validation, line)} ofPortfolio={false} />
{:else}
  <Empty title="No exceptions" text="No day’s loss exceeded its VaR." />
{/if}
