import type { Assessment } from './backtest.ts';
import type { Finding } from './findings.ts';

/** How a file writes a VaR that forecasts a loss. */
export type LossSign = 'positive' | 'negative';

/** Someone else's model, put through the tests of a backtest. */
export interface Validation {
  name: string;
  varSign: LossSign;
  /** Null where the file has no ES. */
  esSign: LossSign | null;
  days: Int32Array;
  pnl: Float64Array;
  /** A loss is positive here, whatever the file has. */
  var: Float64Array;
  es: Float64Array | null;
  /** The days that each row's P&L and VaR cover. */
  horizon: number;
  assessment: Assessment;
  warnings: Finding[];
}

export function signSentence({ varSign, esSign }: Pick<Validation, 'varSign' | 'esSign'>): string {
  const subject = esSign === varSign ? 'VaR and ES as' : 'VaR as';
  const es = esSign && esSign !== varSign ? ` and ES as ${esSign} ones` : '';
  return `The file gives ${subject} ${varSign} numbers${es}. A loss in its P&L is taken to be negative.`;
}
