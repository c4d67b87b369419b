<!-- A label above one control. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { explain } from '../lib/explain.ts';

  const { label, help, children }: { label: string; help?: string; children: Snippet } = $props();
</script>

<label>
  <span class="note" class:explained={help} {@attach explain(help)}>{label}</span>
  {@render children()}
</label>

<style>
  label {
    display: flex;
    flex-direction: column;
    gap: 2px;
    min-width: 0;
  }
  span {
    align-self: start;
  }
  .explained {
    text-decoration: underline dotted var(--control-border);
    text-underline-offset: 3px;
    cursor: help;
  }
</style>
