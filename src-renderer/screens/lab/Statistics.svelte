<script lang="ts">
  import { bestFamilies } from '#shared/domain/lab-ranking.ts';
  import { BOOTSTRAP_FAMILIES, BOOTSTRAP_REPLICATES, isFitted } from '#shared/domain/lab.ts';
  import { fittedParametersTable, pValueTable } from '#shared/tables/lab-fits.ts';
  import { ranksTable } from '#shared/tables/lab-ranking.ts';
  import { summaryTable } from '#shared/tables/lab-summary.ts';
  import { jarqueBeraText } from '#shared/words/lab.ts';
  import JobStatus from '../../components/JobStatus.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import { format } from '../../lib/format.ts';
  import type { RunProps } from './run-props.ts';
  import { viewing } from './viewing.svelte.ts';

  const { run, complete, bootstrapping, onbootstrap }: RunProps = $props();
  const untested = $derived(
    bestFamilies(run.fits, viewing.criterion, BOOTSTRAP_FAMILIES).filter(
      ({ ks }) => ks.bootstrapPValue === undefined,
    ),
  );
</script>

<p class="lead">{jarqueBeraText(run.sample.summary)}</p>
<TableCard table={summaryTable(run.sample, format)} widths={{ 1: 120, 3: 620 }} />
{#if run.fits.some(isFitted)}
  <JobStatus job={bootstrapping} label="Simulating and refitting" />
  <TableCard table={pValueTable(run.fits, viewing.criterion)} maxHeight={300}>
    {#snippet actions()}
      <button
        class="small"
        title="Draws {BOOTSTRAP_REPLICATES} samples from each fit and refits them"
        disabled={!complete || bootstrapping.running || untested.length === 0}
        onclick={() => onbootstrap(untested.map(({ family }) => family))}
      >
        Bootstrap the best {BOOTSTRAP_FAMILIES}
      </button>
    {/snippet}
  </TableCard>
  <TableCard table={ranksTable(run.fits, viewing.criterion)} maxHeight={300} />
  <TableCard table={fittedParametersTable(run.fits, viewing.criterion)} maxHeight={300} />
{/if}
