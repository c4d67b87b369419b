<!-- What each member adds to a combined portfolio's risk, and what holding them together saves. -->
<script lang="ts">
  import { BY_POSITION } from '#shared/domain/contributions.ts';
  import { MEMBER_COLUMN, type PortfolioRow, type Standing } from '#shared/domain/oversight.ts';
  import { membersTable } from '#shared/tables/oversight.ts';
  import JobStatus from '../../components/JobStatus.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import { call } from '../../lib/api.ts';
  import { liveJob } from '../../lib/job.svelte.ts';

  const { row, standing }: { row: PortfolioRow; standing: Standing } = $props();
  const { id: portfolioId } = $derived(row);
  const { method, confidence, var: valueAtRisk } = $derived(standing);
  const job = liveJob((controls) => {
    void valueAtRisk;
    const breakdown = { ...BY_POSITION, by: MEMBER_COLUMN };
    return call(
      'contributions',
      { portfolioId, measure: { method, confidence }, breakdown, refits: 'all' },
      controls,
    );
  });
</script>

<JobStatus {job} label="Sharing out the risk of {row.name}" />
{#if job.value}<TableCard
    table={membersTable(row.name, job.value)}
    ofPortfolio={false}
    maxHeight={320}
  />{/if}
