import { rankSplit } from '../domain/lab-ranking.ts';
import { SPLIT_PARTS, type Criterion, type LabSplit, type SplitPart } from '../domain/lab.ts';
import { NOT_AVAILABLE, type Column, type Table } from '../domain/table.ts';
import { english } from '../format.ts';
import { CRITERION_WORDS } from '../words/lab.ts';
import { criterionColumn } from './lab-ranking.ts';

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
