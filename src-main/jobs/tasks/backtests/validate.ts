import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Finding } from '#shared/domain/findings.ts';
import { DEFAULT_SETTINGS } from '#shared/domain/settings.ts';
import type { Validation } from '#shared/domain/validation.ts';
import { validateModels } from '../../../engine/backtest/validate.ts';

export async function validateFiles(input: {
  paths: string[];
  confidence: number;
}): Promise<{ validations: Validation[]; warnings: Finding[] }> {
  // Loaded here, so that a worker that only backtests does not pay for the spreadsheet library.
  const { readFiles } = await import('../../../import/read-files.ts');
  const files = await Promise.all(
    input.paths.map(async (path) => ({ name: basename(path), bytes: await readFile(path) })),
  );
  const { modelHistories, warnings } = readFiles(files);
  return { validations: validateModels(modelHistories, input.confidence, DEFAULT_SETTINGS.seed), warnings };
}
