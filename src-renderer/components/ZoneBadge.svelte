<script lang="ts">
  import type { Zone } from '#shared/domain/backtest.ts';
  import { ZONE_WORDS } from '#shared/domain/backtest-terms.ts';
  import Badge from './Badge.svelte';

  const TONES = { green: 'good', amber: 'warn', red: 'bad' } as const;
  const { zone }: { zone: Zone | null } = $props();
</script>

<Badge tone={zone ? TONES[zone] : 'neutral'}>{zone ? ZONE_WORDS[zone] : 'No zone'}</Badge>
