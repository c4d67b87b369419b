/** Continuously compounded rates, as fractions, at ascending times in years. */
export interface ZeroRates {
  times: number[];
  zeros: number[];
}

/** The rate at a time is (1 − weight) of pillar `below` and `weight` of pillar `above`. */
export interface Bracket {
  below: number;
  above: number;
  weight: number;
}

/** Linear in time between the pillars, and flat beyond them. */
export function bracketOf(times: number[], time: number): Bracket {
  let above = 0;
  while (above < times.length && times[above] < time) above++;
  if (above === 0) return { below: 0, above: 0, weight: 0 };
  const below = above - 1;
  if (above === times.length) return { below, above: below, weight: 0 };
  return { below, above, weight: (time - times[below]) / (times[above] - times[below]) };
}

export function zeroAt({ times, zeros }: ZeroRates, time: number): number {
  const { below, above, weight } = bracketOf(times, time);
  return zeros[below] + weight * (zeros[above] - zeros[below]);
}

export const discount = (rates: ZeroRates, time: number) => Math.exp(-zeroAt(rates, time) * time);

const MOST_STEPS = 50;

/**
 * The zero rate at `maturity` that prices at par a bond paying `par` ÷ `frequency` each period, given the
 * shorter pillars. A broken first period pays pro rata. NaN where no rate does.
 */
function zeroFromPar(known: ZeroRates, maturity: number, par: number, frequency: number): number {
  const last = known.times.length - 1;
  const from = last < 0 ? 0 : known.times[last];
  const anchor = last < 0 ? 0 : known.zeros[last];
  let target = 1;
  const open: { time: number; amount: number; weight: number }[] = [];
  for (let period = 0; maturity - period / frequency > 1e-9; period++) {
    const time = maturity - period / frequency;
    const amount = par * Math.min(time, 1 / frequency) + (period === 0 ? 1 : 0);
    if (time <= from) target -= amount * discount(known, time);
    else open.push({ time, amount, weight: last < 0 ? 1 : (time - from) / (maturity - from) });
  }
  let zero = frequency * Math.log1p(par / frequency);
  for (let step = 0; step < MOST_STEPS; step++) {
    let [value, slope] = [0, 0];
    for (const { time, amount, weight } of open) {
      const present = amount * Math.exp(-(anchor + weight * (zero - anchor)) * time);
      value += present;
      slope += present * weight * time;
    }
    const change = (value - target) / slope;
    zero += change;
    if (Math.abs(change) < 1e-10) return zero;
  }
  return NaN;
}

/**
 * Bootstraps par yields. Under a year a yield is simple interest, so the discount factor is 1/(1 + y·t).
 * A yield that no zero rate can produce is passed over.
 */
export function bootstrapPar(times: number[], pars: number[], frequency: number): ZeroRates {
  const rates: ZeroRates = { times: [], zeros: [] };
  times.forEach((time, pillar) => {
    const par = pars[pillar];
    const zero = time < 1 ? Math.log1p(par * time) / time : zeroFromPar(rates, time, par, frequency);
    if (!Number.isFinite(zero)) return;
    rates.times.push(time);
    rates.zeros.push(zero);
  });
  return rates;
}
