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
  let typed = $derived(text);

  function onchange() {
    if (typed === text) return;
    const amount = parseTypedAmount(typed, format.locale);
    if (amount !== null) oncommit(amount);
    else
      toasts.show(
        `“${typed}” is not a number, so nothing has changed. Write it like ${format.number(-1234.5, 1)} or 2m.`,
      );
    // The cell shows only what has been calculated.
    typed = text;
  }
</script>

<input
  class:changed
  inputmode="decimal"
  aria-label={label}
  bind:value={typed}
  {onchange}
  onfocus={({ currentTarget }) => currentTarget.select()}
  onkeydown={({ key }) => key === 'Escape' && (typed = text)}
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
