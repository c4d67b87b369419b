import type { Table } from '../domain/table.ts';
import { signSentence, type Validation } from '../domain/validation.ts';
import { dailyTable } from './backtest-days.ts';
import { allTestsTable, backtestSummaryTable, capitalTable } from './backtest.ts';

const ACTUAL = { hypothetical: false };

/** The summary, every test, and the losses with the Basel factors. */
export function validationTables(validations: Validation[]): Table[] {
  const results = validations.map(({ name, assessment }) => ({ ...assessment, label: name, window: null }));
  const summary = backtestSummaryTable(results, ACTUAL);
  const findings = validations.map(
    (each) => `${each.name}: ${each.assessment.verdict.detail} ${signSentence(each)}`,
  );
  return [
    { ...summary, title: 'Validation summary', notes: [...findings, ...(summary.notes ?? [])] },
    allTestsTable(results, ACTUAL),
    capitalTable(results, ACTUAL),
  ];
}

export function validationDailyTable(validation: Validation): Table {
  return dailyTable(validation, [{ ...validation, label: validation.name }], ACTUAL);
}
