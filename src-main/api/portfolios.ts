import { readFile } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { LONGEST_PORTFOLIO_NAME, type portfoliosApi } from '#shared/api/portfolios.ts';
import { Refusal } from '#shared/domain/findings.ts';
import { run } from '../analysis/work.ts';
import { writeWhole } from '../report/write-whole.ts';

import { SETTINGS } from '../store/document-types.ts';
import { LINKS, refuseIfCombined } from '../store/links.ts';
import type { Store } from '../store/store.ts';
import { leaveBase, rateInto } from './base-currency.ts';
import type { Handlers } from './context.ts';
import { saveAs } from './save-as.ts';
import { recombine } from './standings.ts';

const changedMeanwhile = () =>
  new Refusal({
    code: 'changed-meanwhile',
    message: 'The positions have changed in the meantime, so nothing was done.',
    remedy: 'Make the change again.',
  });

function nameForCopy(store: Store, portfolioId: number): string {
  const original = store.portfolios.get(portfolioId).name.replace(/ \(copy( \d+)?\)$/, '');
  const taken = new Set(store.portfolios.list().map(({ name }) => name));
  for (let count = 1; ; count++) {
    const suffix = count === 1 ? ' (copy)' : ` (copy ${count})`;
    const name = original.slice(0, LONGEST_PORTFOLIO_NAME - suffix.length) + suffix;
    if (!taken.has(name)) return name;
  }
}

export const portfoliosHandlers: Handlers<typeof portfoliosApi> = {
  async listPortfolios(_, context) {
    const { portfolios, documents } = context.store;
    await recombine(context);
    return portfolios
      .list()
      .map((each) => ({ ...each, members: documents.get(each.id, LINKS).combination?.members ?? null }));
  },
  updatePortfolio: ({ portfolioId, ...changes }, { store }) => store.portfolios.update(portfolioId, changes),

  async changeBaseCurrency({ portfolioId, base, convert }, context) {
    const { store } = context;
    // A combined portfolio's positions are built again from its members', which have their own currencies.
    if (store.documents.get(portfolioId, LINKS).combination) {
      const rate = await rateInto(context, portfolioId, base);
      return store.transaction(() => {
        leaveBase(store, portfolioId, rate);
        return store.portfolios.update(portfolioId, { base });
      });
    }
    if (!convert) return store.portfolios.update(portfolioId, { base });
    const { revision } = store.portfolios.get(portfolioId);
    const { snapshots, value, rate } = await run(context, 'book.changeBase', {
      source: store.bookAddress(portfolioId, null),
      snapshots: store.snapshots
        .dates(portfolioId)
        .map((date) => ({ date, positions: store.snapshots.positions(portfolioId, date) })),
      base,
    });
    return store.transaction(() => {
      if (store.portfolios.get(portfolioId).revision !== revision) throw changedMeanwhile();
      for (const { date, positions } of snapshots) store.snapshots.set(portfolioId, date, positions);
      leaveBase(store, portfolioId, rate);
      store.portfolios.revise(portfolioId);
      return store.portfolios.update(portfolioId, { base, value });
    });
  },

  duplicatePortfolio: ({ portfolioId }, { store }) =>
    store.portfolios.duplicate(portfolioId, nameForCopy(store, portfolioId)),
  deletePortfolio: ({ portfolioId }, { store }) => store.portfolios.remove(portfolioId),
  listDeletedPortfolios: (_, { store }) => store.portfolios.removed(),
  restorePortfolio: ({ portfolioId }, { store }) => store.portfolios.restore(portfolioId),
  erasePortfolio: ({ portfolioId }, { store }) => store.portfolios.purge(portfolioId),

  async getPositions({ portfolioId, snapshot: wanted }, context) {
    const { store } = context;
    const settings = store.documents.get(portfolioId, SETTINGS);
    const dates = store.snapshots.dates(portfolioId);
    const inUse = store.bookAddress(portfolioId, settings.asOf).snapshot;
    // A snapshot that results do not use is valued on its own date.
    const isOther = wanted !== null && wanted !== inUse && dates.includes(wanted);
    const shownSettings = isOther ? { ...settings, from: null, asOf: wanted } : settings;
    const source = store.bookAddress(portfolioId, shownSettings.asOf);
    const { snapshot } = source;
    const positions = snapshot === null ? [] : store.snapshots.positions(portfolioId, snapshot);
    const review = await run(context, 'book.review', { source, settings: shownSettings });
    return { dates, snapshot, inUse, positions, review };
  },

  editPositions: ({ portfolioId, snapshot, index, remove, insert }, { store }) =>
    store.transaction(() => {
      refuseIfCombined(store, portfolioId);
      const positions = store.snapshots.positions(store.portfolios.get(portfolioId).id, snapshot);
      const standing = positions.slice(index, index + remove.length);
      // Compared as stored, where there is no negative zero and nothing undefined.
      const isAsExpected = isDeepStrictEqual(standing, JSON.parse(JSON.stringify(remove)));
      if (index > positions.length || !isAsExpected) throw changedMeanwhile();
      const edited = [...positions.slice(0, index), ...insert, ...positions.slice(index + remove.length)];
      if (edited.length === 0 && store.snapshots.dates(portfolioId).length > 1)
        store.snapshots.remove(portfolioId, snapshot);
      else store.snapshots.set(portfolioId, snapshot, edited);
      store.portfolios.revise(portfolioId);
    }),

  saveTemplate: (_, context) =>
    saveAs(context, 'Tailmark template', 'xlsx', async (path) =>
      writeWhole(path, await readFile(context.desktop.resourcePath('template.xlsx'))),
    ),
};
