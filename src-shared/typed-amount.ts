import { typedNumbers } from './typed-number.ts';

const SUFFIXES = new Map([
  ['', 1],
  ['k', 1e3],
  ['m', 1e6],
  ['bn', 1e9],
]);

/** A typed number that may end in k, m or bn. Null for anything else. */
export function parseTypedAmount(text: string, locale: string): number | null {
  const trimmed = text.trim().toLowerCase();
  const suffix = /[a-z]*$/.exec(trimmed)?.[0] ?? '';
  const unit = SUFFIXES.get(suffix);
  const number = typedNumbers(locale).read(trimmed.slice(0, trimmed.length - suffix.length));
  if (unit === undefined || number === null) return null;
  // Rounding takes off the binary residue that would make 1.1m more than 1,100,000.
  const amount = unit === 1 ? number : Number((number * unit).toPrecision(15));
  return Number.isFinite(amount) ? amount : null;
}
