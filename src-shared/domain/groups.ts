import { z } from 'zod';
import type { Holding } from './book.ts';
import { typeLabel } from './instrument-types.ts';

export const columnNameSchema = z.string().min(1).max(200);

/** The holdings that have `value` in the grouping column `column`. */
export const groupSchema = z.object({ column: columnNameSchema, value: z.string().max(1000) });
export type Group = z.infer<typeof groupSchema>;

const UNGROUPED = '(none)';

type Grouped = Pick<Holding, 'groups' | 'currency' | 'type'>;

/** Every book has these. An imported column of the same name takes their place. */
const BUILT_IN = new Map<string, (holding: Grouped) => string>([
  ['Currency', ({ currency }) => currency],
  ['Type', ({ type }) => typeLabel(type)],
]);

export function groupingColumns(holdings: readonly Grouped[]): string[] {
  return [...new Set([...holdings.flatMap(({ groups }) => Object.keys(groups)), ...BUILT_IN.keys()])];
}

export function groupOf(holding: Grouped, column: string): string {
  const imported = Object.hasOwn(holding.groups, column) ? holding.groups[column] : '';
  return imported || (BUILT_IN.get(column)?.(holding) ?? UNGROUPED);
}

export function isInAll(holding: Grouped, groups: readonly Group[]): boolean {
  return groups.every(({ column, value }) => groupOf(holding, column) === value);
}

export const describeGroup = ({ column, value }: Group) => `${column}: ${value}`;
