import { call } from '../../lib/api.ts';
import { toasts } from '../../lib/toasts.svelte.ts';
import { workspace } from '../../lib/workspace.svelte.ts';

export async function duplicatePortfolio(): Promise<void> {
  const copy = await call('duplicatePortfolio', { portfolioId: workspace.portfolioId });
  await workspace.open(copy.id);
  toasts.show(`You are now in ${copy.name}`);
}

export async function restorePortfolio(portfolioId: number): Promise<void> {
  const { name } = await call('restorePortfolio', { portfolioId });
  await workspace.open(portfolioId);
  toasts.show(`Restored ${name}`);
}

export async function deletePortfolio(): Promise<void> {
  const { id, name } = workspace.portfolio;
  await call('deletePortfolio', { portfolioId: id });
  await workspace.open(null);
  if (!workspace.isOpen) workspace.go('overview');
  toasts.show(`Deleted ${name}`, { action: { label: 'Undo', run: () => restorePortfolio(id) } });
}
