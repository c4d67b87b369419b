<script lang="ts">
  import type { Stress, StressOutcome } from '#shared/domain/stress.ts';
  import { remarkOn, scenarioPositionsTable } from '#shared/tables/stress.ts';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import { format } from '../../lib/format.ts';

  interface Props {
    stress: Stress;
    outcome: StressOutcome;
    onedit: () => void;
    onclose: () => void;
  }

  const { stress, outcome, onedit, onclose }: Props = $props();
  const { name, kind, from, to, loss } = $derived(outcome);
  const remark = $derived(remarkOn(outcome));
</script>

<Dialog title={name} width={820} {onclose}>
  {#if from && to}<p class="muted">
      From the close of {format.date(from)} to the close of {format.date(to)}.
    </p>{/if}
  {#if remark}<Notice tone="warn">{remark}</Notice>{/if}
  {#if loss !== null}<TableCard table={scenarioPositionsTable(stress, outcome)} maxHeight={340} />{/if}
  {#snippet actions()}
    {#if kind === 'range' || kind === 'shock'}<button onclick={onedit}>Edit or delete…</button>{/if}
    <button class="primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>
