<script lang="ts">
  import { INSTRUMENT_TYPES, type InstrumentType } from '#shared/domain/book.ts';
  import type { Change } from '#shared/domain/what-if.ts';
  import AmountInput from '../../components/AmountInput.svelte';
  import { MINOR_UNIT_OF } from '#shared/domain/minor-units.ts';
  import { capitalised } from '#shared/format.ts';
  import Field from '../../components/Field.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import { call } from '../../lib/api.ts';
  import { liveJob } from '../../lib/job.svelte.ts';
  import { measure } from '../../lib/measure.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import { draft } from './draft.svelte.ts';

  const { onclose }: { onclose: () => void } = $props();
  const list = $props.id();
  const { base } = workspace.portfolio;
  const choices = liveJob((controls) => call('bookChoices', workspace.args, controls));

  let type = $state<InstrumentType>('equity');
  let id = $state('');
  let unit = $state<'quantity' | 'exposure'>('exposure');
  let amount = $state<number | null>(null);
  let multiplier = $state<number | null>(null);

  const unheld = $derived(choices.value?.unheld ?? []);
  const quoted = $derived(unheld.find((series) => series.id === id.trim())?.currency ?? base);
  let currency = $derived(quoted);
  const currencies = $derived.by(() => {
    const major = [base, ...(choices.value?.currencies ?? [])];
    const minor = type === 'cash' ? [] : major.flatMap((code) => MINOR_UNIT_OF.get(code) ?? []);
    return [...new Set([...major, ...minor, quoted])];
  });
  const needsMultiplier = $derived(type === 'future' && unit === 'quantity');

  /** Tried before it joins the draft, so that a refusal is shown here, where it can be put right. */
  async function add() {
    const name = type === 'cash' ? `New cash ${currency}` : id.trim();
    const size = { unit, amount: amount ?? 0, multiplier: needsMultiplier ? multiplier : null };
    const change: Change = { action: 'add', id: name, type, currency, ...size };
    await call('whatIf', {
      ...measure.args,
      changes: [...draft.changes.filter((each) => each.id !== name), change],
    });
    draft.make(change);
  }
</script>

<FormDialog title="Add a position" action="Add" onsubmit={add} {onclose}>
  <div class="row fields">
    {#if type !== 'cash'}
      <Field label="Instrument"><input {list} required maxlength="500" bind:value={id} /></Field>
      <datalist id={list}>
        {#each unheld as series (series.id)}<option value={series.id}></option>{/each}
      </datalist>
    {/if}
    <Field label="Type">
      <select aria-label="Type" bind:value={type}>
        {#each INSTRUMENT_TYPES as each (each)}<option value={each}>
            {capitalised(each)}
          </option>{/each}
      </select>
    </Field>
    <Field label="Currency" help="The currency that its prices are quoted in. GBp is pence.">
      <select aria-label="Currency" bind:value={currency}>
        {#each currencies as code (code)}<option value={code}>{code}</option>{/each}
      </select>
    </Field>
  </div>
  <div class="row fields">
    <Field label="Size as">
      <select aria-label="Size as" bind:value={unit}>
        <option value="exposure">Exposure in {base}</option>
        <option value="quantity">Quantity</option>
      </select>
    </Field>
    <Field label="Size (negative for a short)"><AmountInput label="Size" bind:value={amount} /></Field>
    {#if needsMultiplier}
      <Field label="Multiplier" help="The value of one point of one contract.">
        <AmountInput label="Multiplier" size={6} bind:value={multiplier} />
      </Field>
    {/if}
  </div>
  {#if type !== 'cash' && choices.value}
    <p class="note">
      {unheld.length > 0
        ? 'The list offers the imported price series that the book does not hold.'
        : 'The book holds every imported price series. Import the prices of a new instrument first.'}
    </p>
  {/if}
</FormDialog>
