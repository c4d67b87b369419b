<script lang="ts">
  import { bestTradesTable } from '#shared/tables/what-if.ts';
  import TableCard from '../../components/TableCard.svelte';
  import WorkStatus from '../../components/WorkStatus.svelte';
  import { call } from '../../lib/api.ts';
  import { measure } from '../../lib/measure.svelte.ts';
  import { screenJob } from '../../lib/screen-job.svelte.ts';
  import { draft } from './draft.svelte.ts';

  const [NAME, ACTION] = [1, 3];

  const request = $derived({ ...measure.args, changes: draft.changes, figure: measure.figure });
  let inFull = $state.raw<typeof request | null>(null);
  const job = screenJob((controls) =>
    call('bestTrades', { ...request, refits: inFull === request ? 'all' : 'usual' }, controls),
  );
</script>

<WorkStatus {job} label="Trying a trade in each position" />
{#if job.value}
  {@const { trades, untried } = job.value}
  <TableCard
    table={bestTradesTable(job.value)}
    caption="Each starts from the book with the changes so far."
    hidden={trades.some(({ name }) => name !== null) ? [] : [NAME]}
    widths={{ [ACTION]: 180 }}
    maxHeight={380}
  >
    {#snippet actions()}
      {#if untried > 0}<button class="small" onclick={() => (inFull = request)}>
          Try every position
        </button>{/if}
    {/snippet}
    {#snippet cell({ row, column, text })}
      {@const { id, exposure, trade } = trades[row]}
      {#if column === ACTION && trade !== 0}
        <span class="action">
          {text}
          <button
            class="small"
            aria-label="Try the trade in {id}"
            onclick={() => draft.resize(id, { unit: 'exposure', amount: exposure + trade })}
          >
            Try
          </button>
        </span>
      {:else}{text}{/if}
    {/snippet}
  </TableCard>
{/if}

<style>
  .action {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
</style>
