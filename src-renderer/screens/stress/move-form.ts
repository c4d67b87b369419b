import type { Move } from '#shared/domain/stress.ts';

/** One line of the shock form. */
export interface MoveForm {
  /** `instrument`, `currency`, or GROUP followed by a grouping column. */
  kind: string;
  name: string;
  percent: number | null;
}

export const GROUP = 'group:';

export function toForm(move: Move): MoveForm {
  const percent = Number((100 * move.change).toPrecision(12));
  if (move.target === 'group') return { kind: GROUP + move.group.column, name: move.group.value, percent };
  return { kind: move.target, name: move.target === 'currency' ? move.currency : move.id, percent };
}

export function toMove({ kind, name, percent }: MoveForm): Move {
  const change = (percent ?? 0) / 100;
  if (kind === 'instrument') return { target: 'instrument', id: name.trim(), change };
  if (kind === 'currency') return { target: 'currency', currency: name, change };
  return { target: 'group', group: { column: kind.slice(GROUP.length), value: name }, change };
}
