<script lang="ts">
  import { LONGEST_PASTE } from '#shared/api/imports.ts';
  import Dialog from '../../components/Dialog.svelte';
  import Field from '../../components/Field.svelte';
  import { draft } from './draft.svelte.ts';

  const { onclose }: { onclose: () => void } = $props();
  let text = $state('');

  function read() {
    draft.paste(text);
    onclose();
  }
</script>

<Dialog title="Paste a range" width={720} {onclose}>
  <Field label="Copy the cells in Excel, with their header, and paste them here">
    <textarea rows="12" wrap="off" spellcheck="false" bind:value={text}></textarea>
  </Field>
  <p class="note">Excel copies numbers as it shows them, so show all the decimals that matter.</p>
  {#if text.length > LONGEST_PASTE}<p role="alert">
      That range is too large to paste. Save it as a file.
    </p>{/if}
  {#snippet actions()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" disabled={text.trim() === '' || text.length > LONGEST_PASTE} onclick={read}>
      Read
    </button>
  {/snippet}
</Dialog>

<style>
  textarea {
    width: 100%;
    tab-size: 16;
    resize: vertical;
  }
</style>
