import type { Book } from '#shared/domain/book.ts';
import { toDay, type Day } from '#shared/domain/dates.ts';
import type { Finding } from '#shared/domain/findings.ts';
import type { ScenarioSettings } from '#shared/domain/settings.ts';
import { daysWithin, rangeOf, type DayRange } from '../market/calendar.ts';
import { createCleaner, type CleanSeries } from '../market/clean-series.ts';
import { valuationWarnings } from './valuation-warnings.ts';
import { findInstruments, type Instrument } from './instruments.ts';
import { currenciesNeeded, instrumentProblems, rateProblems } from './problems.ts';
import { ratesInto, type FxRates } from '../market/fx.ts';
import { reconcile, type Statement } from './reconcile.ts';
import { valueInstrument, type ValuationDate, type Valued } from './valuation.ts';

/** A book matched and valued as far as it can be. */
export interface Appraisal {
  range: DayRange;
  /** The calendar's last day; null where nothing held has a price in the range. */
  day: Day | null;
  /** Those left out too. */
  instruments: Valued[];
  held: Valued[];
  rates: FxRates;
  /** The same instruments, valued on the date of their statement. */
  statement: Statement;
  /** The quoted pairs that convert what is held into the base. */
  pairs: CleanSeries[];
  /** Every reason why scenarios cannot be built. */
  problems: Finding[];
  problemOf: (instrument: Valued) => Finding | null;
  warnings: Finding[];
}

function lastDayOf(series: CleanSeries[], range: DayRange): Day | null {
  const last = series.reduce(
    (day, { days }) => Math.max(day, daysWithin(days, range).at(-1) ?? day),
    -Infinity,
  );
  return last === -Infinity ? null : last;
}

export function historiesOf(instruments: Instrument[]): CleanSeries[] {
  return [...new Set(instruments.flatMap(({ history }) => history ?? []))];
}

function pairsFor(instruments: Instrument[], rates: FxRates): CleanSeries[] {
  const currencies = new Set(instruments.map(({ currency }) => currency));
  return [
    ...new Set([...currencies].flatMap((currency) => rates.route(currency) ?? []).map((leg) => leg.series)),
  ];
}

function bookProblems(book: Book, held: Valued[], bookValue: number | null): Finding[] {
  if (held.length === 0) {
    const message =
      book.positions.length === 0 ? 'There are no positions.' : 'Every position is of size zero or left out.';
    return [{ code: 'no-positions', message, remedy: 'Import or add the positions to measure.' }];
  }
  if (held.every(({ type, currency }) => type === 'cash' && currency === book.base)) {
    const message = `The book holds only cash in ${book.base}, its base currency, so it has no market risk to measure.`;
    return [{ code: 'only-cash', message }];
  }
  if (
    bookValue === null &&
    held.some(({ lots }) => lots.some(({ position }) => position.sizedBy === 'weight'))
  ) {
    const message =
      'Some positions are weights and others are quantities or values, so the weights have no scale.';
    return [{ code: 'no-book-value', message, remedy: "Give the book's value." }];
  }
  return [];
}

/** Never throws: what is wrong comes back in `problems`. */
export function appraise(book: Book, settings: Pick<ScenarioSettings, 'from' | 'asOf'>): Appraisal {
  const range = rangeOf(settings);
  const clean = createCleaner(book.choices);
  const found = findInstruments(book, clean);
  const kept = found.filter(({ leftOut }) => !leftOut);
  const ratesOn = (day: Day) => ratesInto(book.base, book.market.rates, clean, day);
  const lastQuoted = () =>
    lastDayOf(
      book.market.rates.map((rate) => clean(rate.base + rate.quote, rate)),
      range,
    );

  const day = kept.every(({ type }) => type === 'cash')
    ? lastDayOf(pairsFor(kept, ratesOn(lastQuoted() ?? range.to)), range)
    : lastDayOf(historiesOf(kept), range);
  const valuationDay = day ?? range.to;
  const rates = ratesOn(valuationDay);
  const allWeights = found.every(({ lots }) => lots.every(({ position }) => position.sizedBy === 'weight'));
  const bookValue = book.value ?? (allWeights ? 1 : null);
  const statementDay = book.positionsDate ? toDay(book.positionsDate) : valuationDay;
  const stated = { day: statementDay, rates: statementDay === valuationDay ? rates : ratesOn(statementDay) };
  const valueAll = (at: ValuationDate) =>
    found.map((instrument) => valueInstrument(instrument, { at, stated, bookValue }));
  const instruments = valueAll({ day: valuationDay, rates });
  const statement = {
    ...stated,
    instruments: statementDay === valuationDay ? instruments : valueAll(stated),
  };
  const held = instruments.filter(({ leftOut }) => !leftOut);

  const own = instrumentProblems(held, range);
  const missingRates = rateProblems(held, rates, book, valuationDay);
  const problems = [...bookProblems(book, held, bookValue), ...own.values(), ...missingRates.values()];
  if (day === null && problems.length === 0) {
    const message = 'The book has no prices or rates between the chosen dates.';
    problems.push({ code: 'no-prices-in-range', message, remedy: 'Choose other dates.' });
  }
  return {
    range,
    day,
    instruments,
    held,
    rates,
    statement,
    pairs: pairsFor(held, rates),
    problems,
    problemOf: (instrument) =>
      own.get(instrument) ??
      [...currenciesNeeded(instrument)].flatMap((currency) => missingRates.get(currency) ?? []).at(0) ??
      null,
    warnings: [...reconcile(statement, book.base), ...valuationWarnings(held, book, { day, asOf: range.to })],
  };
}
