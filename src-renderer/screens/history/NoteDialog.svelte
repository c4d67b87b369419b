<script lang="ts">
  import { untrack } from 'svelte';
  import { LONGEST_NOTE, type RecordNote } from '#shared/domain/record.ts';
  import Field from '../../components/Field.svelte';
  import FormDialog from '../../components/FormDialog.svelte';

  interface Props {
    title: string;
    note: RecordNote;
    onsave: (note: RecordNote) => Promise<void>;
    onclose: () => void;
  }

  const { title, note, onsave, onclose }: Props = $props();
  let text = $state(untrack(() => note.text));
</script>

<FormDialog
  {title}
  action="Save"
  width={520}
  {onclose}
  onsubmit={() => onsave({ ...note, text })}
  ondelete={note.text === '' ? undefined : () => onsave({ ...note, text: '' })}
>
  <Field label="What happened, and what was done">
    <textarea rows="5" maxlength={LONGEST_NOTE} bind:value={text}></textarea>
  </Field>
</FormDialog>
