<script lang="ts">
  import { untrack } from 'svelte';
  import { INSTRUMENT_TYPES, makePosition, resized, type Position } from '#shared/domain/book.ts';
  import type { Finding } from '#shared/domain/findings.ts';
  import { SIZE_LABELS, TYPE_LABELS } from '#shared/tables/positions.ts';
  import Dialog from '../../components/Dialog.svelte';
  import Field from '../../components/Field.svelte';
  import Notice from '../../components/Notice.svelte';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import { currencyCodes, MINOR_UNIT_LABELS } from './currencies.ts';
  import NumberInput from './NumberInput.svelte';

  interface Props {
    /** Null for a new one. */
    position: Position | null;
    /** How a new one is sized at first. */
    usualSizing: Position['sizedBy'];
    groupColumns: string[];
    problem: Finding | null;
    onsave: (position: Position) => void;
    onremove: () => void;
    onclose: () => void;
  }

  const { position, usualSizing, groupColumns, problem, onsave, onremove, onclose }: Props = $props();
  const form = $props.id();
  const before = untrack(() => position ?? makePosition({ id: '', amount: 0, sizedBy: usualSizing }));
  const shownAmount = untrack(() => position && before.amount * (before.sizedBy === 'weight' ? 100 : 1));
  const draft = $state({
    ...before,
    name: before.name ?? '',
    amount: shownAmount,
    price: before.stated.price,
  });
  const groups = $state(
    untrack(() =>
      groupColumns.map((column) => ({
        column,
        label: Object.hasOwn(before.groups, column) ? before.groups[column] : '',
      })),
    ),
  );

  const quantityLabels: Partial<Record<Position['type'], string>> = {
    bond: 'Nominal',
    future: 'Contracts',
    cash: 'Balance',
  };
  const amountLabel = $derived(
    {
      quantity: quantityLabels[draft.type] ?? 'Quantity',
      value: `Value in ${before.valueCurrency ?? workspace.portfolio.base}`,
      weight: 'Weight in percent',
    }[draft.sizedBy],
  );
  const isPriced = $derived(draft.sizedBy === 'quantity' && draft.type !== 'cash');

  function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    if (draft.amount === null) return;
    const { type, currency, sizedBy } = draft;
    const id = draft.id.trim();
    const isUntouched = draft.amount === shownAmount && sizedBy === before.sizedBy;
    const amount = isUntouched ? before.amount : draft.amount / (sizedBy === 'weight' ? 100 : 1);
    // The statement's figures say nothing about another instrument, or about a size of another kind.
    const isSame = id === before.id && sizedBy === before.sizedBy;
    const stated = isSame ? resized(before, amount).stated : { value: null, notional: null };
    const isPriceKept = isPriced && (isSame || draft.price !== before.stated.price);
    onsave({
      ...before,
      id,
      name: draft.name.trim() || null,
      type,
      currency,
      sizedBy,
      amount,
      multiplier: isPriced ? draft.multiplier : null,
      stated: { ...stated, price: isPriceKept ? draft.price : null },
      groups: Object.fromEntries(
        groups.flatMap(({ column, label }) => (label.trim() ? [[column, label.trim()]] : [])),
      ),
    });
  }
</script>

<Dialog title={position ? `Edit ${position.id}` : 'Add a position'} width={600} {onclose}>
  {#if problem}<Notice tone="warn">{problem.message} {problem.remedy}</Notice>{/if}
  <form id={form} {onsubmit}>
    <Field label="Identifier" help="The ticker or code under which its prices were imported.">
      <input required pattern=".*\S.*" maxlength="500" bind:value={draft.id} />
    </Field>
    <div class="wide"><Field label="Name"><input maxlength="1000" bind:value={draft.name} /></Field></div>
    <Field label="Type">
      <select bind:value={draft.type}>
        {#each INSTRUMENT_TYPES as type (type)}<option value={type}>{TYPE_LABELS[type]}</option>{/each}
      </select>
    </Field>
    <Field label="Given as">
      <select bind:value={draft.sizedBy}>
        {#each Object.entries(SIZE_LABELS) as [value, label] (value)}<option {value}>{label}</option>{/each}
      </select>
    </Field>
    <Field label={amountLabel} help="Negative when short.">
      <NumberInput required bind:value={draft.amount} />
    </Field>
    <Field
      label="Currency"
      help="The currency that its prices are quoted in. Left open, it is that of the price file, or else the base."
    >
      <select bind:value={draft.currency}>
        <option value={null}>Not stated</option>
        {#each new Set([...MINOR_UNIT_LABELS.keys(), ...currencyCodes(before.currency)]) as code (code)}
          <option value={code}>{MINOR_UNIT_LABELS.get(code) ?? code}</option>
        {/each}
      </select>
    </Field>
    {#if isPriced}
      <Field label="Multiplier" help="What one point of the price is worth for one unit or contract.">
        <NumberInput
          positive
          placeholder={draft.type === 'future' ? '' : '1'}
          bind:value={draft.multiplier}
        />
      </Field>
      <Field
        label="Statement price"
        help="Checked against the price history. It values the position only where that has no price."
      >
        <NumberInput positive bind:value={draft.price} />
      </Field>
    {/if}
    {#each groups as group, index (group.column)}
      <div class:first={index === 0}>
        <Field label={group.column}><input maxlength="1000" bind:value={group.label} /></Field>
      </div>
    {/each}
  </form>
  {#snippet actions()}
    {#if position}<button class="danger" onclick={onremove}>Remove</button>{/if}
    <span class="grow"></span>
    <button onclick={onclose}>Cancel</button>
    <button class="primary" type="submit" {form}>{position ? 'Save' : 'Add'}</button>
  {/snippet}
</Dialog>

<style>
  form {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 12px;
  }
  .wide {
    grid-column: span 2;
  }
  .first {
    grid-column: 1;
  }
</style>
