import type { Criterion, LabRun } from '../domain/lab.ts';
import type { Table } from '../domain/table.ts';
import { english } from '../format.ts';
import { fittedParametersTable, pValueTable } from './lab-fits.ts';
import { rankingTable, ranksTable } from './lab-ranking.ts';
import { summaryTable } from './lab-summary.ts';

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
