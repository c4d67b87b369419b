<script lang="ts">
  import MeasurePicker from '../../components/MeasurePicker.svelte';
  import Screen from '../../components/Screen.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import { exportTables } from '../../lib/tables.ts';
  import Record from './Record.svelte';
  import Statements from './Statements.svelte';

  const VIEWS = [
    { value: 'record', label: 'Daily record' },
    { value: 'statements', label: 'By statement' },
  ] as const;

  let view = $state<(typeof VIEWS)[number]['value']>('record');
  let record = $state<ReturnType<typeof Record>>();
  let statements = $state<ReturnType<typeof Statements>>();
  const tables = $derived((view === 'record' ? record : statements)?.tables() ?? []);
</script>

<Screen title="History" question="Did the VaR hold on the positions that were held, and why did it change?">
  {#snippet actions()}
    {#if view === 'record'}<button onclick={() => record?.importActual()}>Import actual P&L…</button>{/if}
    <button disabled={tables.length === 0} onclick={() => exportTables('History', tables)}>
      Export to Excel…
    </button>
  {/snippet}
  <MeasurePicker figure={view === 'statements'}>
    <Segmented label="View" options={VIEWS} bind:value={view} />
  </MeasurePicker>
  {#if view === 'record'}<Record bind:this={record} />{:else}<Statements bind:this={statements} />{/if}
</Screen>
