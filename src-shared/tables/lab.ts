import { atConfidence, rankFamilies, rankSplit, scoreOf, varRatio } from '../domain/lab-ranking.ts';
import {
  CRITERIA,
  FIT_TESTS,
  isFitted,
  SPLIT_PARTS,
  type Criterion,
  type FamilyResult,
  type FittedFamily,
  type LabRun,
  type LabSample,
  type LabSplit,
  type SplitPart,
} from '../domain/lab.ts';
import { NOT_AVAILABLE, type Cell, type Column, type Table } from '../domain/table.ts';
import { english } from '../format.ts';
import { RISK_TERMS } from '../words/headline.ts';
import {
  adfText,
  amountText,
  CRITERION_WORDS,
  FIT_METHOD_NAMES,
  jarqueBeraText,
  kurtosisText,
  LAB_TERMS,
  sampleText,
  skewnessText,
} from '../words/lab.ts';

const SCORE_DIGITS: Record<Criterion, number> = {
  leftTailAd: 3,
  ad: 3,
  ks: 4,
  chiSquared: 1,
  aic: 1,
  bic: 1,
};

export function criterionColumn(criterion: Criterion, label = CRITERION_WORDS[criterion].short): Column {
  return { label, kind: 'number', digits: SCORE_DIGITS[criterion], help: CRITERION_WORDS[criterion].help };
}

function amountColumn(label: string, { currency }: LabSample, help?: string): Column {
  return { label, kind: currency === null ? 'percent' : 'money', help };
}

export function summaryTable(sample: LabSample, format = english): Table {
  const { summary } = sample;
  const { skewness, kurtosis, jarqueBera, adf } = summary;
  const shape = (label: string, value: number | null, text: (value: number) => string): Cell[] =>
    value === null
      ? [label, NOT_AVAILABLE, null, 'The values do not vary.']
      : [label, value, null, text(value)];
  const level = (label: string, value: number, text: string): Cell[] =>
    sample.currency === null ? [`${label}, %`, 100 * value, null, text] : [label, value, null, text];
  return {
    title: 'Descriptive statistics',
    currency: sample.currency ?? undefined,
    notes: [`${sampleText(sample, format)}.`, ...sample.book.choices],
    columns: [
      { label: 'Statistic', kind: 'text' },
      { label: 'Value', kind: 'number' },
      { label: 'p-value', kind: 'pValue', help: 'Below 0.05, the test rejects what it assumes.' },
      { label: 'What it means', kind: 'text' },
    ],
    rows: [
      level('Mean', summary.mean, 'The result of the average day.'),
      level('Median', summary.median, 'Half of the days were worse than this, and half better.'),
      level(
        'Standard deviation',
        summary.sd,
        'How far a typical day is from the mean: the daily volatility.',
      ),
      level('Minimum', summary.minimum, 'The worst day.'),
      level('Maximum', summary.maximum, 'The best day.'),
      shape('Skewness', skewness, skewnessText),
      shape('Kurtosis', kurtosis, kurtosisText),
      [
        'Unchanged days',
        summary.unchanged,
        null,
        'Many days of exactly zero point to holidays or stale prices, and sharpen a fitted peak.',
      ],
      ['Jarque-Bera', jarqueBera.statistic ?? NOT_AVAILABLE, jarqueBera.pValue, jarqueBeraText(summary)],
      [
        `Augmented Dickey-Fuller${adf.lags === null ? '' : `, lag order ${adf.lags}`}`,
        adf.statistic ?? NOT_AVAILABLE,
        adf.pValue,
        adfText(summary),
      ],
    ],
  };
}

/** Why a family has no fit or no figure, and what to know about its fit. */
export function fitRemarks(result: FamilyResult): string[] {
  if (!isFitted(result)) return [result.reason];
  return [...new Set([...result.levels.flatMap(({ reason }) => reason ?? []), ...result.warnings])];
}

/** Where `rankingTable` has the columns that the screen draws in its own way. */
export const RANKING_COLUMNS = { family: 1, ratio: 4 };

/** Best first, in the order of `rankFamilies`; `count` keeps only the leaders. */
export function rankingTable(
  { sample, fits }: LabRun,
  criterion: Criterion,
  confidence: number,
  { count = Infinity, format = english } = {},
): Table {
  const observed = atConfidence(sample.empirical, confidence);
  const level = format.level(confidence);
  const others = CRITERIA.filter((other) => other !== criterion);
  const rows = rankFamilies(fits, criterion)
    .slice(0, count)
    .map(({ result, rank }): Cell[] => {
      const figures = isFitted(result) ? atConfidence(result.levels, confidence) : undefined;
      return [
        rank,
        result.label,
        scoreOf(result, criterion) ?? NOT_AVAILABLE,
        figures?.var ?? NOT_AVAILABLE,
        varRatio(figures, sample),
        figures?.es ?? NOT_AVAILABLE,
        figures?.exceptions ?? null,
        ...others.map((other) => scoreOf(result, other) ?? (isFitted(result) ? NOT_AVAILABLE : null)),
        fitRemarks(result).join(' '),
      ];
    });
  const expected = format.number(sample.observations * (1 - confidence), 1);
  return {
    title: 'Ranking of families',
    currency: sample.currency ?? undefined,
    notes: [
      `${sampleText(sample, format)}; ranked by ${CRITERION_WORDS[criterion].name}.`,
      ...(observed
        ? [
            `The empirical one-day ${level} VaR is ${amountText(observed.var, sample, format)} and ES ${amountText(observed.es, sample, format)}; ${expected} exceptions are expected.`,
          ]
        : []),
    ],
    columns: [
      { label: 'Rank', kind: 'integer' },
      { label: 'Family', kind: 'text' },
      criterionColumn(criterion),
      amountColumn(`VaR ${level}`, sample, RISK_TERMS.var),
      { label: '× empirical', kind: 'number', digits: 2, help: LAB_TERMS.ratio },
      amountColumn(`ES ${level}`, sample, RISK_TERMS.es),
      {
        label: 'Exceptions',
        kind: 'integer',
        help: `${LAB_TERMS.exceptions} About ${expected} are expected.`,
      },
      ...others.map((other) => criterionColumn(other)),
      { label: 'Remarks', kind: 'text' },
    ],
    rows,
  };
}

function rankedFits(fits: FamilyResult[], criterion: Criterion): FittedFamily[] {
  return rankFamilies(fits, criterion)
    .map(({ result }) => result)
    .filter(isFitted);
}

/** Every family's place under each criterion. */
export function ranksTable(fits: FamilyResult[], criterion: Criterion): Table {
  return {
    title: 'Rank by each criterion',
    columns: [
      { label: 'Family', kind: 'text' },
      ...CRITERIA.map((each): Column => ({
        label: CRITERION_WORDS[each].short,
        kind: 'integer',
        help: CRITERION_WORDS[each].help,
      })),
    ],
    rows: rankFamilies(fits, criterion).map(({ result, ranks }) => [
      result.label,
      ...CRITERIA.map((each) => ranks[each] ?? NOT_AVAILABLE),
    ]),
  };
}

const TABLED_TESTS = FIT_TESTS.filter((test) => test !== 'leftTailAd');

/** The bootstrap's columns are there once any family has them. */
export function pValueTable(fits: FamilyResult[], criterion: Criterion): Table {
  const fitted = rankedFits(fits, criterion);
  const bootstrapped = fitted.some(({ ks }) => ks.bootstrapPValue !== undefined) ? FIT_TESTS : [];
  const column = (test: Criterion, source: string, help: string): Column => ({
    label: `${CRITERION_WORDS[test].short}, ${source}`,
    kind: 'pValue',
    help,
  });
  return {
    title: 'P-values',
    notes: [
      'Table p-values assume a distribution given in advance, and are too lenient once parameters are fitted. Bootstrap p-values allow for the fitting. Both take the days to be independent.',
    ],
    columns: [
      { label: 'Family', kind: 'text' },
      ...bootstrapped.map((test) => column(test, 'bootstrap', LAB_TERMS.bootstrapPValue)),
      ...TABLED_TESTS.map((test) => column(test, 'table', LAB_TERMS.tablePValue)),
    ],
    rows: fitted.map((fit) => [
      fit.label,
      ...bootstrapped.map((test) =>
        fit[test].bootstrapPValue === undefined ? null : (fit[test].bootstrapPValue ?? NOT_AVAILABLE),
      ),
      ...TABLED_TESTS.map((test) => fit[test].pValue ?? NOT_AVAILABLE),
    ]),
  };
}

/** Each shape in its own pair of cells, so that the values stay numbers in a spreadsheet. */
export function fittedParametersTable(fits: FamilyResult[], criterion: Criterion): Table {
  const fitted = rankedFits(fits, criterion);
  const slots = Array.from(
    { length: Math.max(0, ...fitted.map((fit) => fit.parameterCount - 2)) },
    (_, i) => i,
  );
  return {
    title: 'Fitted parameters',
    notes: [
      'A shape “at limit” has reached an end of its range, where the family turns into a simpler one; location and scale can then be huge.',
    ],
    columns: [
      { label: 'Family', kind: 'text' },
      { label: 'Fitted by', kind: 'text' },
      {
        label: 'Log-likelihood',
        kind: 'number',
        digits: 2,
        help: 'How likely the data are under the fit. Higher is better.',
      },
      { label: 'Location', kind: 'number' },
      { label: 'Scale', kind: 'number' },
      ...slots.flatMap((i): Column[] => [
        { label: `Shape ${i + 1}`, kind: 'text' },
        { label: `Value ${i + 1}`, kind: 'number' },
      ]),
    ],
    rows: fitted.map(({ label, fit, logLikelihood, params: { location, scale, ...shapes }, atLimit }) => [
      label,
      FIT_METHOD_NAMES[fit],
      logLikelihood ?? NOT_AVAILABLE,
      Number(location),
      Number(scale),
      ...slots.flatMap((i): Cell[] => {
        const name = Object.keys(shapes).at(i);
        return name === undefined
          ? [null, null]
          : [atLimit.includes(name) ? `${name}, at limit` : name, Number(shapes[name])];
      }),
    ]),
  };
}

const PART_WORDS: Record<SplitPart, [label: string, help: string]> = {
  inSample: ['In sample', 'Fitted and judged on the first 80% of the days.'],
  outOfSample: [
    'Later window',
    'Fitted afresh and judged on as many days, ending with the data. It overlaps the in-sample days.',
  ],
  heldOut: ['Held out', 'The in-sample fit, judged on the last 20% of the days, which it never saw.'],
};

export function splitTable(split: LabSplit, criterion: Criterion, format = english): Table {
  return {
    title: 'In and out of sample',
    notes: SPLIT_PARTS.map((part) => {
      const { from, to, observations } = split.periods[part];
      return `${PART_WORDS[part][0]}: ${format.integer(observations)} days, ${format.date(from)} to ${format.date(to)}. ${PART_WORDS[part][1]}`;
    }).concat(
      'A score is not available where the family could not be fitted, or rules out a value that occurred.',
    ),
    columns: [
      { label: 'Family', kind: 'text' },
      ...SPLIT_PARTS.map((part): Column => ({
        label: `${PART_WORDS[part][0]}, rank`,
        kind: 'integer',
        help: PART_WORDS[part][1],
      })),
      ...SPLIT_PARTS.map((part) =>
        criterionColumn(criterion, `${PART_WORDS[part][0]}, ${CRITERION_WORDS[criterion].short}`),
      ),
    ],
    rows: rankSplit(split, criterion).map(({ result, ranks }) => [
      result.label,
      ...SPLIT_PARTS.map((part) => ranks[part]),
      ...SPLIT_PARTS.map((part) => result[part]?.[criterion] ?? NOT_AVAILABLE),
    ]),
  };
}

/** Everything about one sample, with a ranking for each confidence level. */
export function labTables(run: LabRun, criterion: Criterion, format = english): Table[] {
  const { sample, fits } = run;
  return [
    summaryTable(sample, format),
    ...sample.empirical.map(({ confidence }) => ({
      ...rankingTable(run, criterion, confidence, { format }),
      title: `Ranking at ${format.level(confidence)}`,
    })),
    ranksTable(fits, criterion),
    pValueTable(fits, criterion),
    fittedParametersTable(fits, criterion),
  ];
}
