import { isShift, type Move } from '#shared/domain/stress.ts';

/** One line of the shock form. */
export interface MoveForm {
  /** A move's target; or GROUP followed by a grouping column, or CURVE by a currency. */
  kind: string;
  name: string;
  /** In percent, or for a curve or a spread in basis points. */
  size: number | null;
}

export const GROUP = 'group:';
export const CURVE = 'curve:';

export const isInBasisPoints = ({ kind }: Pick<MoveForm, 'kind'>) =>
  kind === 'spread' || kind.startsWith(CURVE);

export function toForm(move: Move): MoveForm {
  const size = Number(((isShift(move) ? 10_000 : 100) * move.change).toPrecision(12));
  if (move.target === 'group') return { kind: GROUP + move.group.column, name: move.group.value, size };
  if (move.target === 'curve') return { kind: CURVE + move.currency, name: move.part, size };
  return { kind: move.target, name: move.target === 'currency' ? move.currency : move.id, size };
}

export function toMove({ kind, name, size }: MoveForm): Move {
  const change = (size ?? 0) / (isInBasisPoints({ kind }) ? 10_000 : 100);
  if (kind === 'instrument' || kind === 'spread' || kind === 'volatility')
    return { target: kind, id: name.trim(), change };
  if (kind === 'currency') return { target: 'currency', currency: name, change };
  if (kind.startsWith(CURVE))
    return { target: 'curve', currency: kind.slice(CURVE.length), part: name, change };
  return { target: 'group', group: { column: kind.slice(GROUP.length), value: name }, change };
}
