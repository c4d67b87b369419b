<!-- A size that can be typed over. Enter or leaving the cell commits it, and Escape takes the typing back. -->
<script lang="ts">
  import { parseTypedAmount } from '#shared/typed-amount.ts';
  import { format } from '../../lib/format.ts';
  import { toasts } from '../../lib/toasts.svelte.ts';

  interface Props {
    label: string;
    text: string;
    changed: boolean;
    oncommit: (amount: number) => void;
  }

  const { label, text, changed, oncommit }: Props = $props();
  /** Null unless the user is typing, so that an answer that comes in meanwhile does not write over it. */
  let typed = $state<string | null>(null);

  function commit() {
    const entry = typed;
    // The cell shows only what has been calculated.
    typed = null;
    if (entry === null || entry === text) return;
    const amount = parseTypedAmount(entry, format.locale);
    if (amount !== null) oncommit(amount);
    else
      toasts.show(
        `“${entry}” is not a number, so nothing has changed. Write it like ${format.number(-1234.5, 1)} or 2m.`,
      );
  }

  function onkeydown({ key }: KeyboardEvent) {
    if (key === 'Enter') commit();
    if (key === 'Escape') typed = null;
  }
</script>

<input
  class:changed
  inputmode="decimal"
  aria-label={label}
  bind:value={() => typed ?? text, (entry) => (typed = entry)}
  onblur={commit}
  onfocus={({ currentTarget }) => currentTarget.select()}
  {onkeydown}
/>

<style>
  input {
    width: 100%;
    text-align: right;
    font-variant-numeric: inherit;
  }
  input.changed {
    border-color: var(--accent);
    background: var(--accent-wash);
    font-weight: 600;
  }
</style>
