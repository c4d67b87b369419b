<!-- One sheet as it was read, and the means to correct that. -->
<script lang="ts">
  import type { Finding } from '#shared/domain/findings.ts';
  import type { SheetReport } from '#shared/domain/imported.ts';
  import { leftOutTable, placeOf } from '#shared/tables/imports.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import FindingList from '../../components/FindingList.svelte';
  import Notice from '../../components/Notice.svelte';
  import { call } from '../../lib/api.ts';
  import { format } from '../../lib/format.ts';
  import { attempt } from '../../lib/toasts.svelte.ts';
  import { draft } from './draft.svelte.ts';
  import SheetFormats from './SheetFormats.svelte';
  import SheetGrid from './SheetGrid.svelte';

  const { sheet, problems, onclose }: { sheet: SheetReport; problems: Finding[]; onclose: () => void } =
    $props();
  const own = $derived([
    ...problems.filter((each) => each.file === sheet.fileName && (each.sheet ?? null) === sheet.sheet),
    ...sheet.questions.map(({ finding }) => finding),
  ]);
  const isCorrected = $derived(Object.values(sheet.correction).some((part) => part !== undefined));

  async function reset() {
    // The dialog may be closed, and its sheet gone, by the time of the answer.
    const corrected = sheet;
    if (corrected.remembered) await call('forgetCorrection', corrected.shape);
    draft.correct([corrected], null);
  }
</script>

<Dialog title={placeOf(sheet)} width={1100} {onclose}>
  <SheetFormats {sheet} />
  {#if own.length > 0}
    <Notice tone="bad">
      <FindingList findings={own.map(({ code, cell, message }) => ({ code, cell, message }))} limit={2} />
    </Notice>
  {:else}
    <Notice title={sheet.holds.length > 0 ? 'Read as:' : 'Passed over.'}>
      {format.datesIn(sheet.summary)}
    </Notice>
  {/if}
  <SheetGrid {sheet} faults={own.flatMap(({ cell }) => cell ?? [])} />
  {#if sheet.leftOut.length > 0}
    <h3>Rows left out</h3>
    <DataTable table={leftOutTable([sheet])} hidden={[0]} maxHeight={180} />
  {/if}
  {#snippet actions()}
    <span class="note grow">
      {sheet.remembered
        ? 'Read as you corrected an earlier file with these labels.'
        : 'When you import, a correction is remembered for the next file with these labels.'}
    </span>
    {#if isCorrected}
      <button onclick={() => attempt(reset)}>{sheet.remembered ? 'Forget the correction' : 'Reset'}</button>
    {/if}
    <button class="primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>
