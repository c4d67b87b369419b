import { FIT_TESTS, type FittedFamily } from '../domain/lab.ts';
import { NOT_AVAILABLE, type Table } from '../domain/table.ts';
import { CRITERION_WORDS, FIT_METHOD_NAMES, LAB_TERMS } from '../words/lab.ts';

export function familyTestsTable(fit: FittedFamily): Table {
  return {
    title: 'Tests of fit',
    notes: [
      'Left-tail AD has no table. Chi-squared has none on a sample with too few bins for the parameters.',
    ],
    columns: [
      { label: 'Test', kind: 'text' },
      { label: 'Statistic', kind: 'number' },
      { label: 'Table p-value', kind: 'pValue', help: LAB_TERMS.tablePValue },
      { label: 'Bootstrap p-value', kind: 'pValue', help: LAB_TERMS.bootstrapPValue },
    ],
    rows: FIT_TESTS.map((test) => {
      const { statistic, pValue, bootstrapPValue } = fit[test];
      const bootstrapped = bootstrapPValue === undefined ? null : (bootstrapPValue ?? NOT_AVAILABLE);
      return [CRITERION_WORDS[test].short, statistic ?? NOT_AVAILABLE, pValue ?? NOT_AVAILABLE, bootstrapped];
    }),
  };
}

export function familyParametersTable({ family, fit, params, atLimit, logLikelihood }: FittedFamily): Table {
  return {
    title: 'Parameters',
    notes: [
      `${FIT_METHOD_NAMES[fit]}. As a method, this family is “${family}”.`,
      ...atLimit.map(
        (name) => `${name} has reached an end of its range, where the family turns into a simpler one.`,
      ),
    ],
    columns: [
      { label: 'Parameter', kind: 'text' },
      { label: 'Value', kind: 'number' },
    ],
    rows: [
      ...Object.entries(params).map(([name, value]) => [name, Number(value)]),
      ['log-likelihood', logLikelihood ?? NOT_AVAILABLE],
    ],
  };
}
