<!-- A verdict in colour, sign and words together. -->
<script lang="ts" module>
  export type Tone = 'good' | 'warn' | 'bad' | 'neutral' | 'accent';
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';

  const SIGNS: Partial<Record<Tone, string>> = {
    good: 'M2 6.5l2.7 2.7L10 3.5',
    warn: 'M6 2v5M6 9.7v.3',
    bad: 'M3 3l6 6M9 3l-6 6',
  };
  const { tone, children }: { tone: Tone; children: Snippet } = $props();
</script>

<span class={tone}>
  {#if SIGNS[tone]}<svg viewBox="0 0 12 12" aria-hidden="true">
      <path d={SIGNS[tone]} />
    </svg>{/if}{@render children()}
</span>

<style>
  span {
    display: inline-flex;
    align-items: center;
    gap: 4px;
    padding: 1px 7px;
    border-radius: 10px;
    background: var(--raised);
    color: var(--muted);
    font-size: 12px;
    font-weight: 550;
    white-space: nowrap;
  }
  svg {
    flex: none;
    width: 10px;
    height: 10px;
    fill: none;
    stroke: currentcolor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .good {
    background: var(--good-wash);
    color: var(--good);
  }
  .warn {
    background: var(--warn-wash);
    color: var(--warn);
  }
  .bad {
    background: var(--bad-wash);
    color: var(--bad);
  }
  .accent {
    background: var(--accent-wash);
    color: var(--accent);
  }
</style>
