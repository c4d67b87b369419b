<!-- One test's outcome, with its p-value in place of the word if asked. -->
<script lang="ts">
  import { isBorderline, type TestResult } from '#shared/domain/backtest.ts';
  import { outcomeText, pValueCell } from '#shared/tables/backtest.ts';
  import { format } from '../lib/format.ts';
  import Badge from './Badge.svelte';

  const TONES = { pass: 'good', reject: 'bad', inconclusive: 'neutral' } as const;
  const { test, pValue = false }: { test: TestResult; pValue?: boolean } = $props();
</script>

<span title={test.reason}>
  <Badge tone={isBorderline(test) ? 'warn' : TONES[test.outcome]}>
    {pValue ? format.cell(pValueCell(test), { kind: 'pValue' }) : outcomeText(test)}
  </Badge>
</span>
