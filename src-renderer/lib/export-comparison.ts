import type { BootstrapInterval } from '#shared/domain/methods.ts';
import { comparisonTables } from '#shared/tables/comparison.ts';
import { comparison } from './comparison.svelte.ts';
import { exportTables } from './tables.ts';

const STALE = 'Stale: the positions, prices or settings have changed since these figures were calculated.';

export async function exportComparison(intervals: BootstrapInterval[] = []): Promise<void> {
  if (!comparison.value) return;
  const stale = comparison.stale ? [STALE] : [];
  const tables = comparisonTables(comparison.value, intervals);
  await exportTables(
    'VaR and backtests',
    tables.map((table) => ({ ...table, notes: [...stale, ...(table.notes ?? [])] })),
  );
}
