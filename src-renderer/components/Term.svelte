<!-- A term that explains itself in a sentence, on hover and on keyboard focus. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { explain } from '../lib/explain.ts';

  const { help, children }: { help: string; children: Snippet } = $props();
</script>

<button type="button" {@attach explain(help)}>{@render children()}</button>

<style>
  button,
  button:hover:enabled {
    display: inline;
    min-height: 0;
    padding: 0;
    border: 0;
    background: none;
    font-weight: inherit;
    text-align: inherit;
    white-space: inherit;
    text-decoration: underline dotted var(--control-border);
    text-underline-offset: 3px;
    cursor: help;
  }
</style>
