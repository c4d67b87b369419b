<script lang="ts">
  import Field from '../../components/Field.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import { call } from '../../lib/api.ts';
  import { toasts } from '../../lib/toasts.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import { draft } from './draft.svelte.ts';

  const { onclose }: { onclose: () => void } = $props();
  let name = $state(`${workspace.portfolio.name} (what-if)`.slice(-200));

  async function keep() {
    const kept = await call('keepWhatIf', { ...workspace.args, changes: draft.changes, name });
    await workspace.refresh();
    toasts.show(`Kept as ${kept.name}.`, {
      action: { label: 'Open it', run: () => workspace.open(kept.id) },
    });
  }
</script>

<FormDialog title="Keep as a new portfolio" action="Keep" onsubmit={keep} {onclose}>
  <Field label="Name"><input required maxlength="200" pattern=".*\S.*" size="48" bind:value={name} /></Field>
  <p class="note">
    The new portfolio gets the changed positions, with a copy of this one’s prices, earlier snapshots,
    settings and limits. This one stays as it is.
  </p>
</FormDialog>
