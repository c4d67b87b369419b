<!-- How much of a limit is used. The figure beside it says the same, so it is hidden from screen readers. -->
<script lang="ts">
  import type { LimitUse } from '#shared/domain/limits.ts';
  import { TONES } from './tones.ts';

  const { use }: { use: LimitUse } = $props();
</script>

<span class="track" aria-hidden="true">
  <span class={TONES[use.status]} style:width="{100 * Math.min(1, use.use ?? 0)}%"></span>
</span>

<style>
  .track {
    display: flex;
    flex: 1;
    height: 7px;
    overflow: hidden;
    border-radius: 4px;
    background: var(--border);
  }
  .good {
    background: var(--accent);
  }
  .warn {
    background: var(--warn);
  }
  .bad {
    background: var(--bad);
  }
</style>
