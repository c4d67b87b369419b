<script lang="ts">
  import type { IsoDate } from '#shared/domain/dates.ts';
  import Badge from '../../components/Badge.svelte';
  import Field from '../../components/Field.svelte';
  import FindingList from '../../components/FindingList.svelte';
  import JobStatus from '../../components/JobStatus.svelte';
  import Notice from '../../components/Notice.svelte';
  import Screen from '../../components/Screen.svelte';
  import { call } from '../../lib/api.ts';
  import { format } from '../../lib/format.ts';
  import { liveJob } from '../../lib/job.svelte.ts';
  import { attempt } from '../../lib/toasts.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import DeletedPortfolios from './DeletedPortfolios.svelte';
  import { deletePortfolio, duplicatePortfolio } from './manage.ts';
  import PortfolioFields from './PortfolioFields.svelte';
  import PositionsTable from './PositionsTable.svelte';
  import Totals from './Totals.svelte';

  let snapshot = $state<IsoDate | null>(null);
  const job = liveJob((controls) => call('getPositions', { ...workspace.args, snapshot }, controls), {
    keep: true,
  });
  const view = $derived(job.value);
</script>

{#snippet toQuality()}
  <button onclick={() => workspace.go('quality')}>Open Data quality</button>
{/snippet}

<Screen title="Positions" question="What does the portfolio hold?">
  {#snippet actions()}
    <button onclick={() => attempt(duplicatePortfolio)}>Duplicate portfolio</button>
    <button class="danger" onclick={() => attempt(deletePortfolio)}>Delete portfolio</button>
  {/snippet}

  <div class="row fields">
    <PortfolioFields positions={view?.positions ?? []} />
    {#if view?.snapshot}
      <Field
        label="Positions of"
        help="Each imported statement is kept under its date. Results use the last one up to the as-of date."
      >
        <select value={view.snapshot} onchange={({ currentTarget }) => (snapshot = currentTarget.value)}>
          {#each view.dates.toReversed() as date (date)}
            <option value={date}>
              {format.date(date)}{date === view.inUse && view.dates.length > 1 ? ' (in use)' : ''}
            </option>
          {/each}
        </select>
      </Field>
    {/if}
    <span class="grow"></span>
    {#if workspace.portfolio.invented}<Badge tone="accent">Invented data</Badge>{/if}
  </div>

  <JobStatus {job} label="Valuing the positions" />
  {#if view}
    {@const { review, positions, inUse } = view}
    {#if inUse && view.snapshot !== inUse}
      <Notice>
        These positions are valued on their own date. Current results use those of {format.date(inUse)}.
      </Notice>
    {/if}
    {#if positions.length > 0}
      <Totals {review} />
      {#if review.problems.length > 0}
        <Notice tone="bad" title="Risk cannot be calculated yet." actions={toQuality}>
          <FindingList findings={review.problems} limit={3} />
        </Notice>
      {/if}
    {/if}
    <PositionsTable {view} />
    {#if review.warnings.length > 0}
      <Notice tone="warn" title="Worth checking" actions={toQuality}>
        <FindingList findings={review.warnings} />
      </Notice>
    {/if}
  {/if}
  <DeletedPortfolios />
</Screen>
