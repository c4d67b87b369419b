import type { Position } from './book.ts';
import type { IsoDate } from './dates.ts';
import type { Finding } from './findings.ts';
import type { Market, ModelHistory } from './market.ts';

/** What a set of files holds, once read. */
export interface Imported {
  positions: Position[];
  /** The date that the statement gives for its positions, if it gives one. */
  positionsDate: IsoDate | null;
  market: Market;
  modelHistories: ModelHistory[];
  warnings: Finding[];
}
