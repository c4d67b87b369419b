<script lang="ts">
  import { attempt, toasts, type Toast } from '../lib/toasts.svelte.ts';

  let region: HTMLElement;

  // Shown afresh each time, to stand above any dialog that has opened since.
  $effect(() => {
    region.hidePopover();
    if (toasts.list.length > 0) region.showPopover();
  });

  function act({ id, action }: Toast) {
    toasts.dismiss(id);
    if (action) void attempt(action.run);
  }
</script>

<section bind:this={region} popover="manual" aria-label="Messages">
  {#each toasts.list as toast (toast.id)}
    <div class:error={toast.error} role={toast.error ? 'alert' : 'status'}>
      <span class="grow">{toast.message}</span>
      {#if toast.action}<button class="small" onclick={() => act(toast)}>{toast.action.label}</button>{/if}
      <button class="quiet small" aria-label="Dismiss" onclick={() => toasts.dismiss(toast.id)}>✕</button>
    </div>
  {/each}
</section>

<style>
  section {
    inset: auto 20px 16px auto;
    padding: 0;
    border: 0;
    overflow: visible;
    background: none;
    color: inherit;
  }
  div {
    display: flex;
    align-items: center;
    gap: 10px;
    max-width: 520px;
    margin-top: 8px;
    padding: 8px 8px 8px 14px;
    border: 1px solid var(--control-border);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  span {
    max-height: 40vh;
    overflow: auto;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  .error {
    border-color: var(--bad);
    background: var(--bad-wash);
  }
</style>
