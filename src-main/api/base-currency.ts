// What a change of a portfolio's base currency does to the amounts that are kept beside its positions.
import { Refusal } from '#shared/domain/findings.ts';
import { run, type Work } from '../analysis/work.ts';
import { LIMITS, MANDATE, RECORD_ENTRIES } from '../store/decision-documents.ts';
import type { Store } from '../store/store.ts';

/** The last rate from a portfolio's base into another currency; null where its market has none. */
export function rateInto(
  context: Work & { store: Store },
  portfolioId: number,
  base: string,
): Promise<number | null> {
  return run(context, 'book.rateInto', { source: context.store.bookAddress(portfolioId, null), base });
}

/** Marks actual P&L with the currency that it was given in, and converts limits and a regime's amounts at `rate`. */
export function leaveBase({ documents, portfolios }: Store, portfolioId: number, rate: number | null): void {
  const { base } = portfolios.get(portfolioId);
  const entries = documents.get(portfolioId, RECORD_ENTRIES);
  documents.set(portfolioId, RECORD_ENTRIES, {
    ...entries,
    actual: entries.actual.map((day) => ({ base, ...day })),
  });

  function converted(amount: number, what = 'the amounts given under Compliance'): number {
    if (rate !== null) return amount * rate;
    const message = `There is no exchange rate from ${base}, which is needed for ${what}.`;
    throw new Refusal({ code: 'no-rate', message, remedy: 'Import the rate, or clear those amounts.' });
  }

  const limits = documents
    .get(portfolioId, LIMITS)
    .map((limit) =>
      limit.unit === 'money'
        ? { ...limit, amount: converted(limit.amount, 'the limits that are amounts of money') }
        : limit,
    );
  documents.set(portfolioId, LIMITS, limits);

  const mandate = documents.get(portfolioId, MANDATE);
  if (!mandate.regime) return;
  const { netAssetValue, thresholds } = mandate.regime;
  const regime = {
    ...mandate.regime,
    netAssetValue: netAssetValue && converted(netAssetValue),
    thresholds: Object.hasOwn(thresholds, 'capital')
      ? { ...thresholds, capital: converted(thresholds.capital) }
      : thresholds,
  };
  documents.set(portfolioId, MANDATE, { ...mandate, regime });
}
