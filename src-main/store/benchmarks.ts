import { LONGEST_PORTFOLIO_NAME } from '#shared/api/portfolios.ts';
import type { Benchmark, ReferencePortfolio } from '#shared/domain/book.ts';
import type { IsoDate } from '#shared/domain/dates.ts';
import type { Mandate } from '#shared/domain/mandate.ts';
import { MANDATE } from './decision-documents.ts';
import { DATA_CHOICES } from './document-types.ts';
import { LINKS } from './links.ts';
import type { Store } from './store.ts';

/** A portfolio's benchmark as of a date. Another portfolio comes with all its prices, so this is for workers. */
export function benchmarkOf(store: Store, portfolioId: number, asOf: IsoDate | null): Benchmark | null {
  const { benchmark } = store.documents.get(portfolioId, MANDATE);
  if (!benchmark || 'mix' in benchmark) return benchmark;
  const other = store.portfolios.list().find(({ id }) => id === benchmark.portfolioId);
  if (!other) return { portfolio: null };
  return { portfolio: { name: other.name, book: store.book(other.id, store.snapshotOn(other.id, asOf)) } };
}

/** No store reaches this id, so a benchmark that was deleted before it could travel is reported as deleted here too. */
const NO_PORTFOLIO = Number.MAX_SAFE_INTEGER;

/**
 * Stores a mandate that comes from a file or a report. A portfolio's id means nothing here, so a benchmark that
 * is one is added as a portfolio of its own.
 */
export function adoptMandate(
  store: Store,
  portfolioId: number,
  mandate: Mandate,
  reference: ReferencePortfolio | null,
): void {
  const { portfolios, documents, series, snapshots } = store;
  let { benchmark } = mandate;
  if (benchmark && 'portfolioId' in benchmark) {
    benchmark = { portfolioId: NO_PORTFOLIO };
    if (reference?.book.positionsDate) {
      const { base, value, positions, positionsDate, market, choices } = reference.book;
      const name = `${reference.name.slice(0, LONGEST_PORTFOLIO_NAME - 12)} (benchmark)`;
      const { id } = portfolios.create({ name, base, value, invented: portfolios.get(portfolioId).invented });
      series.put(id, market);
      snapshots.set(id, positionsDate, positions);
      documents.set(id, DATA_CHOICES, choices);
      documents.set(id, LINKS, documents.get(portfolioId, LINKS));
      benchmark = { portfolioId: id };
    }
  }
  documents.set(portfolioId, MANDATE, { ...mandate, benchmark });
}
