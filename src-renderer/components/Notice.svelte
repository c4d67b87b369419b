<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    tone?: 'info' | 'warn' | 'bad';
    title?: string;
    actions?: Snippet;
    children?: Snippet;
  }

  const { tone = 'info', title, actions, children }: Props = $props();
</script>

<div class="notice {tone}" role={tone === 'bad' ? 'alert' : 'status'}>
  <div class="grow">
    {#if title}<strong>{title}</strong>{/if}
    {@render children?.()}
  </div>
  {@render actions?.()}
</div>

<style>
  .notice {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 8px 12px;
    border-left: 3px solid var(--accent);
    border-radius: 6px;
    background: var(--accent-wash);
    overflow-wrap: anywhere;
  }
  .warn {
    border-color: var(--warn);
    background: var(--warn-wash);
  }
  .bad {
    border-color: var(--bad);
    background: var(--bad-wash);
  }
</style>
