import type { Finding } from '#shared/domain/findings.ts';
import { DEFAULT_SETTINGS } from '#shared/domain/settings.ts';
import type { Validation } from '#shared/domain/validation.ts';
import { validateModels } from '../../../engine/backtest/validate.ts';

export async function validateFiles(input: {
  paths: string[];
  confidence: number | null;
}): Promise<{ validations: Validation[]; warnings: Finding[] }> {
  // Loaded here, so that a worker that only backtests does not pay for the spreadsheet library.
  const { readFiles } = await import('../../../import/read-files.ts');
  const { openFiles } = await import('../../../import/open-files.ts');
  const { modelHistories, warnings } = readFiles(await openFiles(input.paths));
  return { validations: validateModels(modelHistories, input.confidence, DEFAULT_SETTINGS.seed), warnings };
}
