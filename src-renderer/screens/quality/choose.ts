import type { DataChoices } from '#shared/domain/book.ts';
import type { ChoiceChange } from '#shared/domain/data-choices.ts';
import { plural } from '#shared/format.ts';
import { call } from '../../lib/api.ts';
import { format } from '../../lib/format.ts';
import { attempt, toasts } from '../../lib/toasts.svelte.ts';
import { workspace } from '../../lib/workspace.svelte.ts';

async function store(portfolioId: number, change: ChoiceChange): Promise<ChoiceChange> {
  const undo = await call('changeDataChoices', { portfolioId, ...change });
  await workspace.refresh();
  return undo;
}

/** Stores a change of the open portfolio's data choices, says what was `done`, and offers to undo it. */
export async function choose(done: string, change: ChoiceChange): Promise<void> {
  const { portfolioId } = workspace;
  const undo = await attempt(() => store(portfolioId, change));
  if (undo) toasts.show(done, { action: { label: 'Undo', run: () => store(portfolioId, undo) } });
}

export function exclude(excludedPoints: DataChoices['excludedPoints']): Promise<void> {
  const [{ series, date }] = excludedPoints;
  const what =
    excludedPoints.length === 1
      ? `the price of ${series} on ${format.date(date)}`
      : plural(excludedPoints.length, 'price');
  return choose(`Excluded ${what}`, { add: { excludedPoints } });
}

export function rescale(rescaling: DataChoices['rescalings'][number]): Promise<void> {
  const done = `Rescaled the prices of ${rescaling.series} before ${format.date(rescaling.date)}`;
  return choose(done, { add: { rescalings: [rescaling] } });
}
