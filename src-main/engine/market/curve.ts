import {
  curveSeriesName,
  tenorLabel,
  tenorMonths,
  usualFrequency,
  type CurveSeries,
} from '#shared/domain/curves.ts';
import { indexOnOrBefore, type Day } from '#shared/domain/dates.ts';
import { unionOfDays } from './calendar.ts';
import type { Cleaner, CleanSeries } from './clean-series.ts';
import type { Factor } from './factor.ts';
import { bootstrapPar, zeroAt, type ZeroRates } from './zero-rates.ts';

export const PERCENT = 0.01;
const QUOTE = { role: 'curve', differenceUnit: PERCENT } as const;

/** A currency's curve on every day on which any of its tenors is quoted. */
export interface CurveHistory {
  /** Stands for the whole curve in the calendar and the checks. Its values are the ten-year zero rate. */
  summary: CleanSeries;
  /** One for each of the summary's days, from the pillars which that day has. */
  rates: ZeroRates[];
  /** Every day's curve read at one tenor. */
  at(months: number): CleanSeries;
}

function buildHistory(tenors: CurveSeries[], quotes: CleanSeries[]): CurveHistory | null {
  const [{ currency, basis }] = tenors;
  const next = quotes.map(() => 0);
  const daily = Array.from(unionOfDays(quotes, { from: -Infinity, to: Infinity }), (day) => {
    const quoted: ZeroRates = { times: [], zeros: [] };
    quotes.forEach(({ days, values }, tenor) => {
      if (days[next[tenor]] !== day) return;
      quoted.times.push(tenors[tenor].months / 12);
      quoted.zeros.push(values[next[tenor]++] * PERCENT);
    });
    return {
      day,
      rates: basis === 'par' ? bootstrapPar(quoted.times, quoted.zeros, usualFrequency(currency)) : quoted,
    };
  }).filter(({ rates }) => rates.times.length > 0);
  if (daily.length === 0) return null;

  const days = Int32Array.from(daily, ({ day }) => day);
  const rates = daily.map((each) => each.rates);
  const read = new Map<number, CleanSeries>();
  function at(months: number): CleanSeries {
    let series = read.get(months);
    if (!series) {
      const values = Float64Array.from(rates, (each) => zeroAt(each, months / 12));
      series = { name: `${currency} ${tenorLabel(months)}`, days, values, unusable: [], differenceUnit: 1 };
      read.set(months, series);
    }
    return series;
  }
  return { summary: { ...at(120), name: `${currency} curve`, role: 'curve', quotes }, rates, at };
}

const histories = new WeakMap<CleanSeries, { quotes: CleanSeries[]; history: CurveHistory | null }>();

/** Null where the currency has no curve. It is built once for the same quotes and corrections. */
export function curveHistory(all: CurveSeries[], currency: string, clean: Cleaner): CurveHistory | null {
  const tenors = all.filter((each) => each.currency === currency).sort((a, b) => a.months - b.months);
  if (tenors.length === 0) return null;
  const quotes = tenors.map((tenor) => clean(curveSeriesName(tenor), tenor, QUOTE));
  let known = histories.get(quotes[0]);
  if (known?.quotes.length !== quotes.length || known.quotes.some((each, index) => each !== quotes[index]))
    histories.set(quotes[0], (known = { quotes, history: buildHistory(tenors, quotes) }));
  return known.history;
}

/** A curve as it stands on one day, with a factor for each pillar that is quoted then. */
export interface Curve extends ZeroRates {
  currency: string;
  /** The day of its quotes. */
  day: Day;
  factors: Factor[];
}

/** The last curve up to a day; null where it starts later. */
export function curveOn({ summary, rates, at }: CurveHistory, currency: string, day: Day): Curve | null {
  const index = indexOnOrBefore(summary.days, day);
  if (index < 0) return null;
  const factors = rates[index].times.map((time): Factor => {
    const pillar = tenorMonths(time, 'y');
    return {
      kind: 'zero',
      name: currency,
      pillar,
      legs: [{ series: at(pillar), inverted: false }],
      sources: [summary],
    };
  });
  return { ...rates[index], currency, day: summary.days[index], factors };
}
