import type { IsoDate } from './dates.ts';
import type { Finding } from './findings.ts';
import type { LimitUse } from './limits.ts';
import type { Basis, Risk } from './measure.ts';

/** `before + method + positions + markets = after`. */
export interface FigureChange {
  before: number;
  /** Where the method has changed: what that alone does to the earlier figure. */
  method?: number;
  positions: number;
  markets: number;
  after: number;
}

/** Positions change first, in the earlier market; the market then moves under the later positions. */
export interface RiskChange {
  from: IsoDate;
  to: IsoDate;
  var: FigureChange | null;
  es: FigureChange | null;
  /** The label of the method of the earlier figures, where that was another. */
  earlierMethod?: string;
  /** Why either is null. */
  reason?: string;
  notes: string[];
}

/** The positions of one snapshot, with the prices up to `date` and none later. */
export interface HistoryPoint extends Risk {
  date: IsoDate;
  snapshot: IsoDate;
  value: number | null;
  /** Against today's limits; empty where the book cannot be valued. */
  limits: LimitUse[];
  /** Since the point before. */
  change: RiskChange | null;
}

export interface RiskHistory {
  basis: Basis;
  /** Oldest first. The last is today's book. */
  points: HistoryPoint[];
  /** From the snapshot before the one in use to today; null where there is no earlier one. */
  change: RiskChange | null;
  /** Of today's book. */
  warnings: Finding[];
}
