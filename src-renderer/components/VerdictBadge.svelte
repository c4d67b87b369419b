<script lang="ts">
  import type { Verdict } from '#shared/domain/backtest.ts';
  import Badge from './Badge.svelte';

  const TONES = { pass: 'good', caution: 'warn', fail: 'bad', inconclusive: 'neutral' } as const;
  const { verdict }: { verdict: Verdict } = $props();
</script>

<Badge tone={TONES[verdict.grade]}>{verdict.summary}</Badge>
