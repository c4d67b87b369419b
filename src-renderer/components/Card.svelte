<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title?: string;
    caption?: string;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, caption, actions, children }: Props = $props();
</script>

<section aria-label={title}>
  {#if title || actions}
    <header>
      <div class="grow">
        {#if title}<h2>{title}</h2>{/if}
        {#if caption}<p class="note">{caption}</p>{/if}
      </div>
      {#if actions}<div class="row">{@render actions()}</div>{/if}
    </header>
  {/if}
  {@render children()}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 10px;
    min-width: 0;
    padding: 12px 16px 14px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }
  header {
    display: flex;
    align-items: start;
    gap: 12px;
  }
</style>
