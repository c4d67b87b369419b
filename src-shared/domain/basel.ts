import { BASEL_CONFIDENCE, BASEL_DAYS, isException, type Basel } from './backtest.ts';

/** A zone starts where a right model has at most that many exceptions with this probability. */
export const AMBER_FROM = 0.95;
export const RED_FROM = 0.9999;

/** From five exceptions to ten or more: the Basel plus factor, and the multiplier of the FRTB. */
const PENALTIES = [
  { plusFactor: 0.4, multiplier: 1.7 },
  { plusFactor: 0.5, multiplier: 1.76 },
  { plusFactor: 0.65, multiplier: 1.83 },
  { plusFactor: 0.75, multiplier: 1.88 },
  { plusFactor: 0.85, multiplier: 1.92 },
  { plusFactor: 1, multiplier: 2 },
];

/** The counts in 250 days at which amber and red start: 5 and 10 at 99%. No exception is never amber. */
export function zoneLimits(confidence: number): { amber: number; red: number } {
  const firstReaching = (probability: number) => {
    let count = 0;
    for (let mass = confidence ** BASEL_DAYS, total = mass; total < probability; total += mass) {
      mass *= ((BASEL_DAYS - count) * (1 - confidence)) / (++count * confidence);
    }
    return Math.max(1, count);
  };
  return { amber: firstReaching(AMBER_FROM), red: firstReaching(RED_FROM) };
}

export function baselFor(exceptions: number): Basel {
  const { amber, red } = zoneLimits(BASEL_CONFIDENCE);
  if (exceptions < amber) return { exceptions, zone: 'green', plusFactor: 0, multiplier: 1.5 };
  return {
    exceptions,
    zone: exceptions < red ? 'amber' : 'red',
    ...PENALTIES[Math.min(exceptions, red) - amber],
  };
}

/** The exceptions of the 250 days up to each day; NaN unless all 250 have a forecast. */
export function rollingCounts(pnl: Float64Array, valueAtRisk: Float64Array): Float64Array {
  const hit = (day: number) => Number(day >= 0 && isException(pnl[day], valueAtRisk[day]));
  let count = 0;
  let lastGap = -1;
  return pnl.map((_, day) => {
    count += hit(day) - hit(day - BASEL_DAYS);
    if (Number.isNaN(valueAtRisk[day])) lastGap = day;
    return day - lastGap >= BASEL_DAYS ? count : NaN;
  });
}
