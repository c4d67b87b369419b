<!-- One headline figure. Put several in a div of class "stats". -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Term from './Term.svelte';

  interface Props {
    label: string;
    value: string;
    detail?: string;
    help?: string;
    children?: Snippet;
  }

  const { label, value, detail, help, children }: Props = $props();
</script>

<div class="stat" role="group" aria-label={label}>
  <div class="muted">
    {#if help}<Term {help}>{label}</Term>{:else}{label}{/if}
  </div>
  <div class="value figure">{value}</div>
  {#if detail}<div class="note">{detail}</div>{/if}
  {@render children?.()}
</div>

<style>
  .stat {
    padding: 11px 16px 12px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .value {
    font-size: 21px;
    font-weight: 620;
    letter-spacing: -0.02em;
    overflow-wrap: break-word;
  }
</style>
