import { atConfidence, bestFamilies, scoreOf, varRatio } from '../domain/lab-ranking.ts';
import { isFitted, type Criterion, type FamilyResult, type SeriesResult } from '../domain/lab.ts';
import { NOT_AVAILABLE, type Cell, type Column, type Table } from '../domain/table.ts';
import { english } from '../format.ts';
import { CRITERION_WORDS, LAB_TERMS } from '../words/lab.ts';
import { criterionColumn } from './lab-ranking.ts';

type Fitted = Extract<SeriesResult, { fits: unknown }>;

const MOST_NOTES = 10;

function bySeries(
  title: string,
  results: SeriesResult[],
  columns: Column[],
  cells: (result: Fitted) => Cell[],
): Table {
  const reasons = results.flatMap((result) =>
    'reason' in result ? [`${result.series}: ${result.reason}`] : [],
  );
  const more = reasons.length - MOST_NOTES;
  return {
    title,
    notes: [...reasons.slice(0, MOST_NOTES), ...(more > 0 ? [`${more} more series are not available.`] : [])],
    columns: [{ label: 'Series', kind: 'text' }, ...columns],
    rows: results.map((result) => [
      result.series,
      ...('reason' in result ? columns.map((_, i) => (i === 0 ? NOT_AVAILABLE : null)) : cells(result)),
    ]),
  };
}

function familiesOf(results: SeriesResult[]): FamilyResult[] {
  return results.find((result) => 'fits' in result)?.fits ?? [];
}

export function bestBySeriesTable(
  results: SeriesResult[],
  criterion: Criterion,
  confidence: number,
  format = english,
): Table {
  const level = format.level(confidence);
  const columns: Column[] = [
    { label: 'Best family', kind: 'text', help: `By ${CRITERION_WORDS[criterion].name}.` },
    criterionColumn(criterion),
    { label: `Its VaR ${level}`, kind: 'percent' },
    { label: 'Empirical VaR', kind: 'percent', help: LAB_TERMS.empirical },
    { label: '× empirical', kind: 'number', digits: 2, help: LAB_TERMS.ratio },
    { label: 'Runner-up', kind: 'text' },
  ];
  return bySeries('Best family by series', results, columns, ({ sample, fits }) => {
    const leaders = bestFamilies(fits, criterion, 2);
    const best = leaders.at(0);
    const figures = best && atConfidence(best.levels, confidence);
    return [
      best?.label ?? NOT_AVAILABLE,
      best ? scoreOf(best, criterion) : null,
      figures?.var ?? null,
      atConfidence(sample.empirical, confidence)?.var ?? null,
      varRatio(figures, sample),
      leaders.at(1)?.label ?? null,
    ];
  });
}

export function statisticsBySeriesTable(results: SeriesResult[]): Table {
  const columns: Column[] = [
    { label: 'Days', kind: 'integer' },
    { label: 'Mean', kind: 'percent', digits: 3 },
    { label: 'Median', kind: 'percent', digits: 3 },
    { label: 'SD', kind: 'percent', help: 'Standard deviation of the daily returns.' },
    { label: 'Worst', kind: 'percent' },
    { label: 'Best', kind: 'percent' },
    { label: 'Skewness', kind: 'number', digits: 2, help: LAB_TERMS.skewness },
    { label: 'Kurtosis', kind: 'number', digits: 2, help: LAB_TERMS.kurtosis },
    { label: 'Jarque-Bera', kind: 'number', digits: 1, help: LAB_TERMS.jarqueBera },
    { label: 'JB p-value', kind: 'pValue', help: 'Below 0.05, the returns are not normal.' },
    { label: 'ADF', kind: 'number', digits: 2, help: LAB_TERMS.adf },
    {
      label: 'ADF p-value',
      kind: 'pValue',
      help: 'Below 0.05, the series keeps returning to its mean, as returns should.',
    },
  ];
  return bySeries('Statistics by series', results, columns, ({ sample: { observations, summary } }) => {
    const { mean, median, sd, minimum, maximum, skewness, kurtosis, jarqueBera, adf } = summary;
    const shape = [skewness, kurtosis, jarqueBera.statistic, jarqueBera.pValue, adf.statistic, adf.pValue];
    return [
      observations,
      mean,
      median,
      sd,
      minimum,
      maximum,
      ...shape.map((value) => value ?? NOT_AVAILABLE),
    ];
  });
}

export function scoresBySeriesTable(results: SeriesResult[], criterion: Criterion): Table {
  const columns = familiesOf(results).map(({ label }) => criterionColumn(criterion, label));
  return bySeries(`${CRITERION_WORDS[criterion].short} by series`, results, columns, ({ fits }) =>
    fits.map((fit) => scoreOf(fit, criterion) ?? NOT_AVAILABLE),
  );
}

export function varBySeriesTable(results: SeriesResult[], confidence: number, format = english): Table {
  const columns: Column[] = [
    { label: 'Empirical', kind: 'percent', help: LAB_TERMS.empirical },
    ...familiesOf(results).map(({ label }): Column => ({ label, kind: 'percent' })),
  ];
  return bySeries(`VaR ${format.level(confidence)} by series`, results, columns, ({ sample, fits }) =>
    [sample.empirical, ...fits.map((fit) => (isFitted(fit) ? fit.levels : []))].map(
      (levels) =>
        atConfidence<{ confidence: number; var: number | null }>(levels, confidence)?.var ?? NOT_AVAILABLE,
    ),
  );
}

export function sideBySideTables(
  results: SeriesResult[],
  criterion: Criterion,
  confidences: number[],
  format = english,
): Table[] {
  return [
    statisticsBySeriesTable(results),
    bestBySeriesTable(results, criterion, Math.max(...confidences), format),
    scoresBySeriesTable(results, criterion),
    ...confidences.map((confidence) => varBySeriesTable(results, confidence, format)),
  ];
}
