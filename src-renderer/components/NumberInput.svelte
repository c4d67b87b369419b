<!-- A number in the user's regional format. Text that is no such number blocks its form, and says why. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { typedNumbers } from '#shared/typed-number.ts';
  import { format } from '../lib/format.ts';

  interface Props extends Omit<HTMLInputAttributes, 'value'> {
    /** Null while the field is empty or invalid. It is read once, when the field appears. */
    value: number | null;
    positive?: boolean;
    /** What is wrong with a number, or nothing. */
    check?: (value: number) => string;
    /** Called on Enter or on leaving the field, with the number that it shows, or null if it is empty. */
    oncommit?: (value: number | null) => void;
  }

  let { value = $bindable(), positive = false, check, oncommit, ...attributes }: Props = $props();
  const numbers = typedNumbers(format.locale);
  const initial = value === null ? '' : numbers.write(value);
  let complaint = $state('');

  function oninput({ currentTarget: field }: { currentTarget: HTMLInputElement }) {
    const read = numbers.read(field.value);
    if (read === null) complaint = field.value.trim() && `Type a number, such as ${numbers.write(1234.5)}.`;
    else complaint = positive && read <= 0 ? 'Type a number above zero.' : (check?.(read) ?? '');
    field.setCustomValidity(complaint);
    value = complaint ? null : read;
  }

  function onchange({ currentTarget: field }: { currentTarget: HTMLInputElement }) {
    if (oncommit && field.reportValidity()) oncommit(numbers.read(field.value));
  }
</script>

<input
  {...attributes}
  class="figure"
  inputmode="decimal"
  defaultValue={initial}
  aria-invalid={complaint !== ''}
  {oninput}
  {onchange}
/>

<style>
  input {
    text-align: right;
  }
</style>
