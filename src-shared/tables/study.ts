import { isBorderline, type TestKey } from '../domain/backtest.ts';
import { HYPOTHETICAL_NOTE } from '../domain/backtest-terms.ts';
import { TEST_SETS, type Study, type StudyResult, type TestSet } from '../domain/study.ts';
import { NOT_AVAILABLE, type Cell, type Table } from '../domain/table.ts';
import { english } from '../format.ts';
import { allTestsTable, backtestSummaryTable, capitalTable } from './backtest.ts';
import { tabulate } from './fields.ts';

/** The tests of some results, counted. What is not judged is neither a pass nor a rejection. */
export interface Tally {
  results: StudyResult[];
  rejected: number;
  borderline: number;
  /** Tests that passed, failed or were borderline, out of `total`. */
  judged: number;
  total: number;
}

export interface StudyGrid {
  rows: { label: string; cells: Tally[]; all: Tally }[];
  columns: string[];
  /** What the rows are. */
  rowHeading: 'Method' | 'Series';
}

/** Windows and levels across, pooled over any series; or series down and methods across, pooled over those. */
export type StudyLayout = 'windows' | 'series';

/** A pass on the days that a method could forecast says nothing of the days that it could not. */
function tally(results: StudyResult[], keys: readonly TestKey[]): Tally {
  const tests = results.flatMap((result) =>
    keys.map((key) => ({ ...result.tests[key], whole: result.missingDays === 0 })),
  );
  const rejected = tests.filter(({ outcome }) => outcome === 'reject').length;
  const borderline = tests.filter(isBorderline).length;
  const passed = tests.filter(({ outcome, whole }) => whole && outcome === 'pass').length;
  return { results, rejected, borderline, judged: rejected + borderline + passed, total: tests.length };
}

interface Axis {
  label: string;
  holds(result: StudyResult): boolean;
}

/** Results may be partial, while a study runs: the set-up alone fixes the rows and columns. */
export function studyGrid(
  { setup, results }: Pick<Study, 'setup' | 'results'>,
  testSet: TestSet,
  layout: StudyLayout,
  labelOf = (id: string) => results.find(({ method }) => method === id)?.label ?? id,
): StudyGrid {
  const methods = setup.methods.map((id): Axis => ({
    label: labelOf(id),
    holds: ({ method }) => method === id,
  }));
  const series = setup.series.map((id): Axis => ({ label: id, holds: (result) => result.series === id }));
  const settings = setup.confidences.flatMap((level) =>
    setup.windows.map((days): Axis => ({
      label: `${english.level(level)}, ${days} days`,
      holds: ({ confidence, window }) => confidence === level && window === days,
    })),
  );
  const [down, across] = layout === 'series' ? [series, methods] : [methods, settings];
  const { keys } = TEST_SETS[testSet];
  return {
    rowHeading: layout === 'series' ? 'Series' : 'Method',
    columns: across.map(({ label }) => label),
    rows: down.map(({ label, holds }) => {
      const own = results.filter(holds);
      return {
        label,
        all: tally(own, keys),
        cells: across.map((column) => tally(own.filter(column.holds), keys)),
      };
    }),
  };
}

/** A count of 0 would read as a clean pass, so it is shown only where every test could judge. */
export function rejectionsCell({ results, rejected, judged, total }: Tally): Cell {
  if (total === 0) return null;
  if (results.every(({ observations }) => observations === 0)) return NOT_AVAILABLE;
  return rejected === 0 && judged < total ? 'inconclusive' : rejected;
}

export function rejectionsTable(grid: StudyGrid, testSet: TestSet): Table {
  return {
    title: grid.rowHeading === 'Series' ? 'Rejections by series' : 'Rejections',
    notes: [
      `Tests that reject at 5%, of: ${TEST_SETS[testSet].label}. Borderline tests are not counted.`,
      HYPOTHETICAL_NOTE,
    ],
    columns: [
      { label: grid.rowHeading, kind: 'text' },
      ...grid.columns.map((label) => ({ label, kind: 'integer' as const })),
      { label: 'All', kind: 'integer' },
      {
        label: 'Tests judged',
        kind: 'integer',
        help: 'The tests that had enough days and exceptions to say anything.',
      },
    ],
    rows: grid.rows.map(({ label, cells, all }) => [
      label,
      ...cells.map(rejectionsCell),
      rejectionsCell(all),
      all.total > 0 ? all.judged : null,
    ]),
  };
}

export function recommendationsTable({ recommendations }: Pick<Study, 'recommendations'>): Table {
  const bySeries = recommendations.some(({ series }) => series !== undefined);
  const { columns, rows } = tabulate<Study['recommendations'][number]>(
    [
      { label: 'Series', kind: 'text', of: ({ series }) => series ?? null },
      { label: 'Window', kind: 'integer', of: ({ window }) => window },
      { label: 'Confidence', kind: 'percent', digits: 1, of: ({ confidence }) => confidence },
      { label: 'Recommended', kind: 'text', of: ({ label }) => label ?? 'None' },
      {
        label: 'Calibrated',
        kind: 'text',
        help: 'Whether it passes the Kupiec, conditional coverage and dynamic quantile tests, or is only the least bad.',
        of: ({ method, calibrated }) => (method === null ? null : calibrated ? 'Yes' : 'No'),
      },
    ],
    recommendations,
  );
  const from = bySeries ? 0 : 1;
  return { title: 'Recommendations', columns: columns.slice(from), rows: rows.map((row) => row.slice(from)) };
}

export function overviewTables(
  study: Pick<Study, 'setup' | 'results' | 'recommendations'>,
  testSet: TestSet,
): Table[] {
  const layouts: StudyLayout[] = study.setup.series.length > 0 ? ['windows', 'series'] : ['windows'];
  return [
    ...layouts.map((layout) => rejectionsTable(studyGrid(study, testSet, layout), testSet)),
    recommendationsTable(study),
  ];
}

/** Everything that the Excel export of a study holds. */
export function studyTables(study: Study, testSet: TestSet): Table[] {
  const context = { currency: study.currency ?? undefined };
  return [
    ...overviewTables(study, testSet),
    backtestSummaryTable(study.results, context),
    allTestsTable(study.results, context),
    capitalTable(study.results, context),
  ];
}
