import type { IsoDate } from './dates.ts';
import type { Finding } from './findings.ts';
import type { Basis, Risk } from './measure.ts';
import type { Change } from './what-if.ts';

export const OBJECTIVES = ['variance', 'es'] as const;
export type Objective = (typeof OBJECTIVES)[number];
export const OBJECTIVE_NAMES: Record<Objective, string> = { variance: 'Minimum variance', es: 'Minimum ES' };

/** Every portfolio is measured by these. The plain Cornish-Fisher figure needs the corrected one beside it. */
export const FRONTIER_METHODS = ['historical', 'cornish-fisher', 'cornish-fisher-corrected', 'evt'];

/** Figures are for one day, in money. */
export interface FrontierPortfolio {
  mean: number;
  sd: number;
  /** In the order of `Frontier.methods`, so historical simulation's comes first. */
  risks: Risk[];
  /** Largest first. `position` is an index into `Frontier.positions`. */
  exposures: { position: number; amount: number }[];
}

export interface Frontier {
  basis: Basis;
  /** What every portfolio on a frontier invests. */
  budget: number;
  methods: { id: string; label: string }[];
  positions: { id: string; name: string | null; exposure: number }[];
  today: FrontierPortfolio;
  /** From the least risk to the highest mean. Empty, with a reason, where the solver fails. */
  curves: { objective: Objective; points: FrontierPortfolio[]; reason?: string }[];
  /** The first day of the window that the portfolios are fitted to, and today's book's worst day in it. */
  windowFrom: IsoDate;
  worstDay: IsoDate;
  notes: string[];
  warnings: Finding[];
}

/** What each position returned from the close before `date` to that day's. */
export interface RealisedDay {
  date: IsoDate;
  /** In the order of `Frontier.positions`; null without data. */
  returns: (number | null)[];
}

/** Null where a position held has no data for the day. */
export function realisedLoss({ exposures }: FrontierPortfolio, { returns }: RealisedDay): number | null {
  let loss = 0;
  for (const { position, amount } of exposures) {
    const move = returns[position];
    if (move === null) return null;
    loss -= amount * move;
  }
  return loss;
}

/** The changes that turn today's book into a portfolio. */
export function changesTo({ positions }: Frontier, { exposures }: FrontierPortfolio): Change[] {
  const held = new Set(exposures.map(({ position }) => position));
  return [
    ...positions.flatMap(({ id }, position): Change[] =>
      held.has(position) ? [] : [{ action: 'close', id }],
    ),
    ...exposures.toReversed().map(({ position, amount }): Change => ({
      action: 'resize',
      id: positions[position].id,
      unit: 'exposure',
      amount,
    })),
  ];
}
