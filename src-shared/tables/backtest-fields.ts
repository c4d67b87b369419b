import type { Assessment } from '../domain/backtest.ts';
import { BACKTEST_TERMS, HYPOTHETICAL_NOTE } from '../domain/backtest-terms.ts';
import { NOT_AVAILABLE } from '../domain/table.ts';
import type { Field } from './fields.ts';

export interface TableContext {
  currency?: string;
  /** False for a model's actual P&L. */
  hypothetical?: boolean;
}

export const scopeNotes = ({ hypothetical = true }: TableContext) =>
  hypothetical ? [HYPOTHETICAL_NOTE] : [];

/** A backtest's result, a study's, or a validated model's, which has no window. */
export type LabelledAssessment = Assessment & {
  label: string;
  window: number | null;
  series?: string;
  reason?: string;
};

export function identityFields(results: readonly LabelledAssessment[]): Field<LabelledAssessment>[] {
  const fields: (Field<LabelledAssessment> | false)[] = [
    results.some(({ series }) => series !== undefined) && {
      label: 'Series',
      kind: 'text',
      of: ({ series }) => series ?? null,
    },
    { label: 'Method', kind: 'text', of: ({ label }) => label },
    results.some(({ window }) => window !== null) && {
      label: 'Window',
      kind: 'integer',
      of: ({ window }) => window,
    },
    {
      label: 'Confidence',
      kind: 'percent',
      digits: results.some(({ confidence }) => confidence > 0.999) ? 2 : 1,
      of: ({ confidence }) => confidence,
    },
  ];
  return fields.filter((field) => field !== false);
}

export const COUNT_FIELDS: Field<Assessment>[] = [
  {
    label: 'Exceptions',
    kind: 'integer',
    help: BACKTEST_TERMS.exception,
    of: (result) => (result.observations > 0 ? result.exceptions : NOT_AVAILABLE),
  },
  {
    label: 'Expected',
    kind: 'number',
    digits: 1,
    help: BACKTEST_TERMS.expected,
    of: (result) => (result.observations > 0 ? result.expectedExceptions : null),
  },
];
