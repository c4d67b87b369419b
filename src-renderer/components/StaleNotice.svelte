<script lang="ts">
  import Notice from './Notice.svelte';

  const { onrecalculate }: { onrecalculate: () => void } = $props();
</script>

<Notice tone="warn" title="These results are stale.">
  The positions, prices or settings have changed since they were calculated.
  {#snippet actions()}<button class="primary" onclick={onrecalculate}>Recalculate</button>{/snippet}
</Notice>
