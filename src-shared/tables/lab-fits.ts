import { rankFamilies } from '../domain/lab-ranking.ts';
import { FIT_TESTS, isFitted, type Criterion, type FamilyResult, type FittedFamily } from '../domain/lab.ts';
import { NOT_AVAILABLE, type Cell, type Column, type Table } from '../domain/table.ts';
import { CRITERION_WORDS, FIT_METHOD_NAMES, LAB_TERMS } from '../words/lab.ts';

function rankedFits(fits: FamilyResult[], criterion: Criterion): FittedFamily[] {
  return rankFamilies(fits, criterion)
    .map(({ result }) => result)
    .filter(isFitted);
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
