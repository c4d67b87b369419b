import type { ImportRecord } from '#shared/domain/import-preview.ts';
import { call } from '../../lib/api.ts';
import { toasts } from '../../lib/toasts.svelte.ts';
import { workspace } from '../../lib/workspace.svelte.ts';

export async function undoImport(portfolioId: number, { id, createdPortfolio }: ImportRecord): Promise<void> {
  await call('undoImport', { portfolioId, importId: id });
  await workspace.refresh();
  toasts.show(
    createdPortfolio ? 'The import was undone, and its portfolio deleted.' : 'The import was undone.',
  );
}
