<!-- A dialog around a form. It closes once `onsubmit` succeeds, and otherwise says why that failed. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { toFailure } from '#shared/domain/findings.ts';
  import Dialog from './Dialog.svelte';
  import Notice from './Notice.svelte';

  interface Props {
    title: string;
    /** The label of the button that submits. */
    action: string;
    width?: number;
    onsubmit: () => unknown;
    onclose: () => void;
    /** Adds a Delete button. */
    ondelete?: () => unknown;
    children: Snippet;
  }

  const { title, action, width, onsubmit, onclose, ondelete, children }: Props = $props();
  const id = $props.id();
  let problem = $state<string | null>(null);
  let busy = $state(false);

  async function finish(step: () => unknown) {
    if (busy) return;
    busy = true;
    try {
      await step();
      onclose();
    } catch (error) {
      problem = toFailure(error).message;
    } finally {
      busy = false;
    }
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    void finish(onsubmit);
  }
</script>

<Dialog {title} {width} {onclose}>
  <form {id} class="stack" onsubmit={submit}>{@render children()}</form>
  {#if problem}<Notice tone="bad">{problem}</Notice>{/if}
  {#snippet actions()}
    {#if ondelete}
      <button class="danger" onclick={() => finish(ondelete)}>Delete</button><span class="grow"></span>
    {/if}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" form={id}>{action}</button>
  {/snippet}
</Dialog>
