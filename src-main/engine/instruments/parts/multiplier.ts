import { english } from '#shared/format.ts';
import type { FxRates } from '../../market/fx.ts';
import type { Lot } from '../instrument-type.ts';

export interface Multiplier {
  value: number;
  /** Set where the statement could be read in another way. */
  warning?: string;
}

/** The contract size within `tolerance` of a number, if any: 1, 1.25, 2, 2.5 or 5 times a power of ten. */
export function contractSizeNear(size: number, tolerance: number): number | null {
  const power = 10 ** Math.floor(Math.log10(size));
  const usual = [1, 10, 5, 2, 2.5, 1.25].find(
    (mantissa) => Math.abs(size / power / mantissa - 1) <= tolerance,
  );
  return usual === undefined ? null : usual * power;
}

const isContractSize = (size: number, tolerance: number) => contractSizeNear(size, tolerance) !== null;

const ROUNDING = 0.002;
/** The statement's exchange rate may be that of another hour or day. */
const RATE_DRIFT = 0.015;

/**
 * Notional ÷ (quantity × price), at the statement's price where it has one. A notional whose currency is not
 * stated is in the contract's own, unless only the base currency gives a contract size.
 */
export function impliedMultiplier(
  { position, unit }: Lot,
  lastPrice: number | null,
  rates: FxRates,
): Multiplier | null {
  const { stated, amount, valueCurrency } = position;
  const price = stated.price || lastPrice;
  const rate = rates.last(unit.currency);
  if (!price || rate === null) return null;
  const per = (notional: number) => Math.abs(notional / (amount * price * unit.scale));
  const intoLocal = valueCurrency === null ? 1 : (rates.last(valueCurrency) ?? NaN) / rate;

  if (!stated.notional) {
    // A future's market value is usually its open gain or loss, which says nothing of the contract's size.
    const value = per(stated.value ?? 0) * intoLocal;
    if (!(value >= 1 - ROUNDING) || !isContractSize(value, ROUNDING)) return null;
    return {
      value,
      warning: `its market value was taken as its notional, which gives ${english.number(value)}`,
    };
  }

  const value = per(stated.notional) * intoLocal;
  if (Number.isNaN(value)) return null;
  if (rate === 1 || isContractSize(value, valueCurrency === null ? ROUNDING : RATE_DRIFT)) return { value };
  if (valueCurrency === null && isContractSize(value / rate, RATE_DRIFT)) {
    const warning = `its notional was taken to be in the base currency, which gives ${english.number(value / rate)}`;
    return { value: value / rate, warning };
  }
  const currency = valueCurrency ?? unit.currency;
  return {
    value,
    warning: `its notional was taken to be in ${currency}, which gives ${english.number(value)}`,
  };
}
