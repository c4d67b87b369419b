import type { InstrumentType } from '#shared/domain/book.ts';

/** A price, or a currency's rate into the base. */
export interface RiskFactor {
  name: string;
  kind: 'price' | 'rate';
  /** Simple returns, one for each scenario day. */
  returns: Float64Array;
}

/** What revaluing one holding takes. Factors are indices into `FactorModel.factors`. */
export interface Exposure {
  type: InstrumentType;
  /** In the base currency. */
  amount: number;
  /** Null for cash. */
  priceFactor: number | null;
  /** Null in the base currency. */
  rateFactor: number | null;
}

export interface FactorModel {
  factors: RiskFactor[];
  exposures: Exposure[];
  /** With `log`, each position's return R is replaced by ln(1 + R). */
  returns: 'simple' | 'log';
}

/** The daily P&L that today's exposures would have made, oldest first, and the factors behind it. */
export interface History {
  pnl: Float64Array;
  /** Null for a bare P&L series, on which Monte Carlo methods are not available. */
  model: FactorModel | null;
}
