<!-- A position's size, which turns into a field on a click. Enter or leaving it saves; Escape does not. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Position } from '#shared/domain/book.ts';
  import { typedNumbers } from '#shared/typed-number.ts';
  import { format } from '../../lib/format.ts';
  import NumberInput from '../../components/NumberInput.svelte';

  interface Props {
    position: Position;
    base: string;
    editing: boolean;
    onedit: () => void;
    /** Null where nothing is to change. */
    ondone: (amount: number | null) => void;
  }

  const { position, base, editing, onedit, ondone }: Props = $props();
  const scale = $derived(position.sizedBy === 'weight' ? 100 : 1);
  let typed: number | null = $derived(editing ? untrack(() => position.amount * scale) : null);

  const text = $derived.by(() => {
    const { amount, sizedBy, valueCurrency } = position;
    if (sizedBy === 'weight') return format.percent(amount);
    if (sizedBy === 'value') return format.money(amount, valueCurrency ?? base);
    return Number.isInteger(amount) ? format.integer(amount) : typedNumbers(format.locale).write(amount);
  });

  function finish(keep: boolean) {
    if (editing) ondone(keep && typed !== null && typed !== position.amount * scale ? typed / scale : null);
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }) {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    const field = event.currentTarget;
    if (event.key === 'Enter' && !field.reportValidity()) return;
    const row = field.closest('tr');
    finish(event.key === 'Enter');
    row?.focus();
  }
</script>

{#if editing}
  <NumberInput
    required
    aria-label="Size of {position.id}"
    style="width: 100%"
    bind:value={typed}
    {onkeydown}
    onblur={() => finish(true)}
    {@attach (field: HTMLInputElement) => (field.focus(), field.select())}
  />
{:else}
  <button tabindex="-1" title="Change the size (F2)" onclick={onedit}>{text}</button>
{/if}

<style>
  button {
    justify-content: end;
    width: calc(100% + 6px);
    margin-right: -6px;
    padding: 0 5px;
    border-color: transparent;
    background: none;
    font-weight: inherit;
    cursor: text;
  }
  :global(tr:is(:hover, :focus)) button {
    border-color: var(--control-border);
    background: var(--surface);
  }
</style>
