import type { BookSummary, Holding } from '#shared/domain/book.ts';
import type { Finding } from '#shared/domain/findings.ts';
import type { FactorModel, History } from '../history.ts';

/** A book revalued on every day of its calendar. */
export interface Scenarios extends History {
  model: FactorModel;
  /** The day on which each scenario ends; as long as `pnl`. */
  days: Int32Array;
  /** In the order of `model.exposures`. */
  holdings: Holding[];
  summary: BookSummary;
  warnings: Finding[];
}
