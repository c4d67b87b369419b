import { z } from 'zod';
import type { BookReview } from './book-review.ts';
import {
  currencySchema,
  dataChoicesSchema,
  positionSchema,
  seriesRuleSchema,
  standInSchema,
  type Position,
} from './book.ts';
import { sheetCorrectionSchema } from './corrections.ts';
import { isoDateSchema, type IsoDate } from './dates.ts';
import type { Finding } from './findings.ts';
import type { SheetReport, StatementBalance } from './imported.ts';
import { windowSchema } from './settings.ts';

/** What the user has decided about an import. Null leaves a thing to the files. */
export const importDecisionsSchema = z.object({
  corrections: z.array(sheetCorrectionSchema).max(50_000),
  /** For a new portfolio. */
  base: currencySchema.nullable(),
  /** The book's value, for positions given by weight. */
  value: z.number().positive().nullable(),
  /** The date of the new snapshot of positions. */
  date: isoDateSchema.nullable(),
  /** What becomes of stored prices for which the files have other values. */
  revised: z.enum(['replace', 'keep']),
  /** A window short enough for the history. */
  window: windowSchema.nullable(),
  mappings: dataChoicesSchema.shape.mappings,
  leftOut: dataChoicesSchema.shape.leftOut,
  /** Null keeps the portfolio's rules for spread series, or for volatility series. */
  spreads: z.array(seriesRuleSchema).nullable().default(null),
  volatilities: z.array(seriesRuleSchema).nullable().default(null),
  /** Added to the portfolio's series for estimating missing history. */
  backfill: dataChoicesSchema.shape.backfill,
  standIns: z.array(standInSchema).nullable().default(null),
  /** Another portfolio whose prices, rates and curves this one gets too. */
  marketFrom: z.number().int().nullable().default(null),
  /** The grouping column whose values become portfolios. Blank for none; null for as last time. */
  splitBy: z.string().max(200).nullable().default(null),
  /** Portfolios that use these prices, and are not to get them. */
  spared: z.array(z.number().int()).default([]),
  /** Positions as the user has corrected them in the preview, by their place among those read. */
  edits: z.array(z.object({ index: z.number().int().min(0), position: positionSchema })).default([]),
});
export type ImportDecisions = z.infer<typeof importDecisionsSchema>;

export const NO_DECISIONS: ImportDecisions = {
  corrections: [],
  base: null,
  value: null,
  date: null,
  revised: 'replace',
  window: null,
  mappings: [],
  leftOut: [],
  spreads: null,
  volatilities: null,
  backfill: [],
  standIns: null,
  marketFrom: null,
  splitBy: null,
  spared: [],
  edits: [],
};

export interface RevisedPrice {
  series: string;
  date: IsoDate;
  stored: number;
  revised: number;
}

/** What an import does to the stored prices and rates. */
export interface MarketChanges {
  newSeries: number;
  /** Prices and rates on days that had none. */
  newValues: number;
  lastDate: IsoDate | null;
  revisedCount: number;
  /** The largest revisions. */
  revised: RevisedPrice[];
}

/** What an import would do. Nothing is stored until it is confirmed. */
export interface ImportPreview {
  /** Changes whenever the files or the portfolio do, so that only what was shown is stored. */
  fingerprint: string;
  /** Null for a new portfolio. */
  portfolioId: number | null;
  sheets: SheetReport[];
  /** Why the files cannot be read. The sheets hold the open questions. */
  problems: Finding[];
  warnings: Finding[];
  /** Null until the files can be read. */
  outcome: ImportOutcome | null;
  /** The columns by which the statement could be split into portfolios, and the parts by the one in use. */
  accounts: { columns: string[]; splitBy: string | null; parts: AccountPart[] };
  /** The other portfolios that use any of these prices, rates or curves. */
  sharers: Sharer[];
}

export interface AccountPart {
  account: string;
  positions: number;
  /** The portfolio that it goes into; null for a new one. */
  portfolio: { id: number; name: string } | null;
}

export interface Sharer extends Pick<MarketChanges, 'newValues' | 'revisedCount'> {
  id: number;
  name: string;
  /** Why it cannot take them. */
  problem: string | null;
}

export interface ImportOutcome {
  base: string;
  positions: number;
  hasWeights: boolean;
  /** The snapshot that the positions become; null where the files have none. */
  snapshot: { date: IsoDate; isStated: boolean; replaces: boolean; isLatest: boolean } | null;
  market: MarketChanges;
  /** The positions that have terms or need some, by their place among those read. */
  contracts: { index: number; position: Position }[];
  /** Every price series that the portfolio would have. */
  seriesIds: string[];
  /** Null for a portfolio that would have no positions. */
  review: BookReview | null;
  /** Why no risk could be computed afterwards. They stop the import unless the user overrules them. */
  obstacles: Finding[];
  balance: StatementBalance | null;
  /** Differences over 1% from the statement that nothing explains. The user must accept them. */
  differences: Finding[];
  /** The window that the portfolio would have, where the import changes it. */
  window: number | null;
}

export interface ImportRecord {
  id: number;
  importedAt: string;
  files: string[];
  summary: string;
  createdPortfolio: boolean;
  /** How many other portfolios the same files changed. */
  others: number;
  /** Only the latest import can be undone, and then the one before it. */
  canUndo: boolean;
}
