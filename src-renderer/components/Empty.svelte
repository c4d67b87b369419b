<!-- What a screen or card shows while it has nothing to show, with the way forward. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, text, children }: { title: string; text: string; children?: Snippet } = $props();
</script>

<div class="stack tight">
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .stack {
    align-items: center;
    padding: 36px 20px;
    border: 1px dashed var(--control-border);
    border-radius: var(--radius);
    text-align: center;
  }
  p {
    max-width: 70ch;
  }
  .row {
    margin-top: 6px;
  }
</style>
