<script lang="ts">
  import { isFitted, type FamilyResult } from '#shared/domain/lab.ts';
  import { familyParametersTable, familyTestsTable } from '#shared/tables/lab-family.ts';
  import { fitRemarks } from '#shared/tables/lab-ranking.ts';
  import Dialog from '../../components/Dialog.svelte';
  import JobStatus from '../../components/JobStatus.svelte';
  import Notice from '../../components/Notice.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import type { RunProps } from './run-props.ts';

  interface Props extends Pick<RunProps, 'bootstrapping' | 'onbootstrap'> {
    result: FamilyResult;
    onclose: () => void;
  }

  const { result, bootstrapping, onbootstrap, onclose }: Props = $props();
</script>

<Dialog title={result.label} width={680} {onclose}>
  {#each fitRemarks(result) as remark (remark)}<Notice tone="warn"><p>{remark}</p></Notice>{/each}
  {#if isFitted(result)}
    <p><strong>It assumes:</strong> {result.assumes}</p>
    <p><strong>It can mislead:</strong> {result.misleads}</p>
    <TableCard table={familyTestsTable(result)}>
      {#snippet actions()}
        {#if result.ks.bootstrapPValue === undefined}
          <button class="small" disabled={bootstrapping.running} onclick={() => onbootstrap([result.family])}>
            Bootstrap p-values
          </button>
        {/if}
      {/snippet}
    </TableCard>
    <JobStatus job={bootstrapping} label="Simulating and refitting" />
    <TableCard table={familyParametersTable(result)} />
  {/if}
</Dialog>
