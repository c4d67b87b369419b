<script lang="ts">
  import type { Position } from '#shared/domain/book.ts';
  import { plural } from '#shared/format.ts';
  import { baseChangeNote } from '#shared/words/base-currency.ts';
  import Dialog from '../../components/Dialog.svelte';
  import Field from '../../components/Field.svelte';
  import JobStatus from '../../components/JobStatus.svelte';
  import { call } from '../../lib/api.ts';
  import { Job } from '../../lib/job.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import { currencyCodes } from '../../lib/currencies.ts';

  const { positions, onclose }: { positions: Position[]; onclose: () => void } = $props();
  const old = workspace.portfolio.base;
  const job = new Job();
  let base = $state(old);
  let convert = $state(true);

  const unlabelled = $derived(
    positions.filter(
      ({ currency, sizedBy, valueCurrency }) => !valueCurrency && (!currency || sizedBy === 'value'),
    ).length,
  );

  async function change() {
    const args = { portfolioId: workspace.portfolioId, base, convert };
    if (!(await job.run((controls) => call('changeBaseCurrency', args, controls)))) return;
    await workspace.refresh();
    onclose();
  }
</script>

<Dialog title="Change the base currency" {onclose}>
  <p>
    Values and risk are measured in the base currency. Whatever is held in another currency carries the risk
    of that exchange rate.
  </p>
  <div class="row">
    <Field label="New base currency">
      <select bind:value={base}>
        {#each currencyCodes(old) as code (code)}<option>{code}</option>{/each}
      </select>
    </Field>
  </div>
  {#if base !== old && unlabelled > 0}
    <fieldset class="stack tight">
      <legend>The statement gives no currency for {plural(unlabelled, 'position')}.</legend>
      <label class="check">
        <input type="radio" value={true} bind:group={convert} /> They are in {old}: convert them into {base}
      </label>
      <label class="check">
        <input type="radio" value={false} bind:group={convert} /> They were in {base} all along: keep the numbers
      </label>
    </fieldset>
  {/if}
  <p class="note">{baseChangeNote(convert)}</p>
  <JobStatus {job} label="Converting" failureTitle="The base currency is unchanged." />
  {#snippet actions()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" disabled={base === old || job.running} onclick={change}>Change</button>
  {/snippet}
</Dialog>

<style>
  legend {
    padding: 0 0 6px;
  }
</style>
