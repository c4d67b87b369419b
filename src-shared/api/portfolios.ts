import { z } from 'zod';
import type { BookReview } from '../domain/book-review.ts';
import { currencySchema, positionSchema, type Position } from '../domain/book.ts';
import { isoDateSchema, type IsoDate } from '../domain/dates.ts';
import type { ListedPortfolio, Portfolio, RemovedPortfolio } from '../domain/portfolio.ts';
import { call, noArgs, portfolioArgs, type SavedFile } from './contract.ts';

export const LONGEST_PORTFOLIO_NAME = 200;

/**
 * At `index` of a snapshot, `remove` gives way to `insert`. It is refused unless `remove` is what stands there,
 * and swapping the two undoes it. A snapshot that is left empty is deleted, unless it is the only one.
 */
const positionsEditSchema = z.object({
  snapshot: isoDateSchema,
  index: z.number().int().min(0),
  remove: z.array(positionSchema),
  insert: z.array(positionSchema),
});
export type PositionsEdit = z.infer<typeof positionsEditSchema>;

export interface PositionsView {
  /** The dates of all snapshots, ascending. */
  dates: IsoDate[];
  /** The one shown, and the one that results at the as-of date use. Null where there is none. */
  snapshot: IsoDate | null;
  inUse: IsoDate | null;
  positions: Position[];
  review: BookReview;
}

export const portfoliosApi = {
  /** It first builds again each combined portfolio whose members have changed. */
  listPortfolios: call(noArgs).returns<ListedPortfolio[]>(),
  updatePortfolio: call(
    portfolioArgs.extend({
      name: z.string().trim().min(1).max(LONGEST_PORTFOLIO_NAME).optional(),
      value: z.number().positive().nullable().optional(),
    }),
  ).returns<Portfolio>(),
  /** Amounts that name no currency are converted from the old base, or else were in the new one all along. */
  changeBaseCurrency: call(
    portfolioArgs.extend({ base: currencySchema, convert: z.boolean() }),
  ).returns<Portfolio>(),
  duplicatePortfolio: call(portfolioArgs).returns<Portfolio>(),
  deletePortfolio: call(portfolioArgs).returns(),
  listDeletedPortfolios: call(noArgs).returns<RemovedPortfolio[]>(),
  restorePortfolio: call(portfolioArgs).returns<Portfolio>(),
  /** Erases a deleted portfolio for good. */
  erasePortfolio: call(portfolioArgs).returns(),
  /** A null snapshot is the one in use. */
  getPositions: call(portfolioArgs.extend({ snapshot: isoDateSchema.nullable() })).returns<PositionsView>(),
  editPositions: call(portfolioArgs.extend(positionsEditSchema.shape)).returns(),
  saveTemplate: call(noArgs).returns<SavedFile>(),
};
