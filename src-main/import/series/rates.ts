import { currencyOf, isMajorCurrency, isPlausibleRate } from '../labels/currencies.ts';
import { parsePair, type Pair } from '../labels/pairs.ts';
import type { FoundSeries } from './found.ts';
import { placeNames } from './naming.ts';

export type FoundRate = FoundSeries & Pick<Pair, 'base' | 'quote'>;

/** `per-EUR` or `in-USD`, as in a correction. */
type Basis = string;

const middleValue = ({ values }: FoundSeries) => values[values.length >> 1];

/** Many write JPY/USD for yen per dollar. Only a level that is far out of the question overrules a label. */
function isBackwards(series: FoundSeries, { base, quote, units }: Pair): boolean {
  const level = middleValue(series) / units;
  return (
    [1 / 1.1, 1, 1.1].every((slack) => !isPlausibleRate(base, quote, slack * level)) &&
    isPlausibleRate(quote, base, level)
  );
}

/** Which labelled pairs are quoted the other way round: where one is, so are all that can be, unless another cannot. */
function backwardPairs(pairs: [FoundSeries, Pair][]): Set<FoundSeries> {
  const proven = pairs.filter(([series, pair]) => isBackwards(series, pair));
  const slashed = pairs.filter(([series]) => series.names[0].includes('/'));
  const mayBe = ([series, { base, quote, units }]: [FoundSeries, Pair]) =>
    isPlausibleRate(quote, base, middleValue(series) / units);
  const isRule = proven.some((entry) => slashed.includes(entry)) && slashed.every(mayBe);
  return new Set([...proven, ...(isRule ? slashed : [])].map(([series]) => series));
}

function toRate(series: FoundSeries, { base, quote, units }: Pair, isTurned = false): FoundRate {
  const rate = {
    ...series,
    base,
    quote,
    values: units === 1 ? series.values : series.values.map((value) => value / units),
  };
  const level = middleValue(rate);
  if (isTurned) {
    series.notes.warn({
      code: 'rate-turned',
      cell: series.cell,
      message: `${series.names[0]} was read as ${level} ${base} per ${quote}, against the market's convention, because the table's levels show that it is written so.`,
      remedy: `Label it ${quote}${base} to make that plain.`,
    });
    return { ...rate, base: quote, quote: base };
  }
  if ([1 / 3, 1, 3].every((slack) => !isPlausibleRate(base, quote, slack * level))) {
    series.notes.warn({
      code: 'rate-implausible',
      cell: series.cell,
      message: `${series.names[0]} was read as ${level} ${quote} per ${base}, which is far from any rate that the pair has had.`,
      remedy: `If it is for 100 units, label it "100 ${base}/${quote}".`,
    });
  }
  return rate;
}

/** "USD", "US dollar", "100 JPY" or "Japanese yen (JPY)". */
function loneCurrency(name: string): { currency: string; units: number } | null {
  const parts = /^(?:(10*) ?)?(.+?)(?: ?\(?(10*)\)?)?$/.exec(
    name.replace(/^[^()]*\p{Ll}[^()]* \(([A-Z]{3})\)$/u, '$1'),
  );
  const currency = parts && parts[2].length > 2 ? currencyOf(parts[2]) : null;
  return parts && currency ? { currency, units: Number(parts[1] ?? parts[3] ?? 1) } : null;
}

function pairOn(basis: Basis, { currency, units }: { currency: string; units: number }): Pair {
  const [direction, anchor] = basis.split('-');
  return direction === 'per'
    ? { base: anchor, quote: currency, units: 1 }
    : { base: currency, quote: anchor, units };
}

/** The bases that a title or a file name allows: one where it gives the direction, else two. */
function basesInWords(text: string): Basis[] {
  const code = String.raw`([A-Z]{3}\b|[Ee]uro|(?:US|U\.S\.) [Dd]ollar)`;
  const find = (pattern: string) =>
    [...text.matchAll(new RegExp(pattern.replace('CODE', code), 'g'))]
      .map((match) => currencyOf(match[1]))
      .find(Boolean);
  const dividend = find(String.raw`CODE (?:[Pp]er|pro|je|par) (?:unit|1 unit|one unit|foreign|currency)`);
  if (dividend) return [`in-${dividend}`];
  const divisor =
    find(String.raw`\b(?:[Pp]er|pro|je|par|por|pour)[ _](?:1 |one )?CODE`) ?? find(String.raw`\b1 CODE ?=`);
  if (divisor) return [`per-${divisor}`];
  if (/eurofxref|(?<![a-z])(ecb|ezb|bce)(?![a-z])|euro (foreign exchange )?reference/i.test(text))
    return ['per-EUR'];
  const anchor = find(
    String.raw`\b(?:[Ii]n|[Tt]o|[Aa]gainst(?: the)?|vs\.?|gegen|[Bb]ase(?: [Cc]urrency)?:?)[ _]CODE`,
  );
  return anchor ? [`in-${anchor}`, `per-${anchor}`] : [];
}

/** What a table with one currency over each column is quoted against. Null where it had to be asked. */
function basisOf(
  table: FoundSeries[],
  lone: { currency: string; units: number }[],
  titles: string[],
): Basis | null {
  const [{ notes, cell, label }] = table;
  if (notes.correction.rates) return notes.correction.rates;
  const fits = (basis: Basis) =>
    table.every((series, index) => {
      const { base, quote, units } = pairOn(basis, lone[index]);
      return base === quote
        ? middleValue(series) === 1
        : isPlausibleRate(base, quote, middleValue(series) / units);
    });
  const listed = (currency: string) => lone.some((each) => each.currency === currency);
  const unit = lone.find((_, index) => table[index].values.every((value) => value === 1))?.currency;
  const stated = basesInWords([...titles, label, ...placeNames(notes)].join(' ; '));
  if (stated.length === 1) return stated[0];
  const named = stated.length > 0 ? stated : unit ? [`in-${unit}`, `per-${unit}`] : [];
  const usual = ['USD', 'EUR']
    .filter((anchor) => !listed(anchor))
    .flatMap((anchor) => [`per-${anchor}`, `in-${anchor}`]);
  const fitting = (named.length > 0 ? named : usual).filter(fits);
  // One column alone says too little: 1.1 is dollars per euro, but also dollars per franc.
  if (fitting.length === 1 && (named.length > 0 || table.length > 1)) {
    const { base, quote } = pairOn(fitting[0], lone[0]);
    if (named.length === 0) {
      notes.warn({
        code: 'rate-basis-assumed',
        cell,
        message: `The table does not say what its rates are against. By their size they are ${quote} per ${base} and so on, and were read so.`,
        remedy: 'If that is wrong, say what they are with --rates, as in --rates per-GBP or --rates in-CHF.',
      });
    }
    return fitting[0];
  }
  const offered = ['USD', 'EUR', 'GBP', 'CHF']
    .filter((anchor) => !listed(anchor))
    .flatMap((anchor) => [`per-${anchor}`, `in-${anchor}`]);
  const example = table.findIndex((_, index) => lone[index].currency !== unit);
  notes.ask(
    {
      code: 'ambiguous-rate-basis',
      cell,
      message: `The exchange rates are headed by one currency each (${lone
        .slice(0, 4)
        .map(({ currency }) => currency)
        .join(', ')}), and nothing says against which currency, or which way round.`,
      remedy:
        'Say so with --rates per-EUR (units of each for one euro) or --rates in-USD (dollars for one of each), or label the columns as pairs such as EURUSD.',
    },
    [...new Set([...fitting, ...named, ...offered.filter(fits), ...offered.slice(0, 2)])].map((rates) => {
      const { base, quote, units } = pairOn(rates, lone[Math.max(0, example)]);
      return {
        label: `${units} ${base} = ${table[Math.max(0, example)].values.at(-1)} ${quote}`,
        correction: { rates },
      };
    }),
  );
  return null;
}

/** Parts a table's series into exchange rates and the rest. */
export function separateRates(
  table: FoundSeries[],
  titles: string[],
): { rates: FoundRate[]; others: FoundSeries[] } {
  const pairs: [FoundSeries, Pair][] = [];
  const unpaired = table.filter((series) => {
    const pair = series.names.map(parsePair).find(Boolean) ?? series.hints.map(parsePair).find(Boolean);
    if (pair) pairs.push([series, pair]);
    return !pair;
  });
  const backward = backwardPairs(pairs);
  const rates = pairs.map(([series, pair]) => toRate(series, pair, backward.has(series)));
  // COP and PEN are also tickers, so a lone code is a currency only among others, or by the user's word.
  const currencyOfSeries = ({ names }: FoundSeries) => names.map(loneCurrency).find(Boolean) ?? null;
  const coded = unpaired.filter(currencyOfSeries);
  const major = coded.filter((series) => isMajorCurrency(currencyOfSeries(series)?.currency ?? ''));
  const isTable = major.length > 0 && coded.length >= 0.8 * unpaired.length;
  const single = isTable ? coded : unpaired.at(0)?.notes.correction.rates ? major : [];
  const lone = single.flatMap((series) => currencyOfSeries(series) ?? []);
  const basis = single.length > 0 ? basisOf(single, lone, titles) : null;
  for (const [index, series] of basis ? single.entries() : []) {
    const pair = pairOn(basis ?? '', lone[index]);
    if (pair.base !== pair.quote) rates.push(toRate(series, pair));
  }
  const taken = new Set(single);
  return { rates, others: unpaired.filter((series) => !taken.has(series)) };
}
