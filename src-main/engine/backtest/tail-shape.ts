import type { Law } from '../law.ts';
import { findRoot } from '../math/roots.ts';
import { studentTLaw } from '../math/student-t.ts';

/** Cell j covers depths from (j/CELLS)⁴ to ((j+1)/CELLS)⁴, so the cells are finest where losses are largest. */
const CELLS = 32;
/** A law's shape changes slowly from day to day; its scale, which does not, cancels in the ratio to ES. */
const SAMPLED_DAYS = 24;
const NU_BOUNDS = [1.5, 200];

/** Loss over ES in each cell of a forecast's tail. Its mean over the tail is 1. */
export type TailShape = Float64Array;

const edge = (cell: number) => (cell / CELLS) ** 4;

export function cellOf(depth: number): number {
  return Math.min(CELLS - 1, Math.floor(CELLS * Math.sqrt(Math.sqrt(depth))));
}

/** Null where the tail holds no finite loss on average. */
export function tailShape(law: Pick<Law, 'quantile'>, p: number): TailShape | null {
  const losses = new Float64Array(CELLS).map(
    (_, cell) => -law.quantile((p * (edge(cell) + edge(cell + 1))) / 2),
  );
  const mean = losses.reduce((sum, loss, cell) => sum + loss * (edge(cell + 1) - edge(cell)), 0);
  return mean > 0 && mean < Infinity ? losses.map((loss) => loss / mean) : null;
}

/** The tail of the centred t whose ES is as far beyond its VaR. */
function impliedTailShape(valueAtRisk: number, es: number, p: number): TailShape | null {
  const gap = (inverseNu: number) => {
    const law = studentTLaw(1 / inverseNu);
    return law.quantile(p) / law.tailMean(p) - valueAtRisk / es;
  };
  const [heaviest, lightest] = NU_BOUNDS.map((nu) => 1 / nu);
  const inverseNu = findRoot(gap, lightest, heaviest, 1e-4) ?? (gap(lightest) < 0 ? lightest : heaviest);
  return tailShape(studentTLaw(1 / inverseNu), p);
}

/** For a model that is known only by its daily VaR and ES. */
export function impliedTailShapes(valueAtRisk: Float64Array, es: Float64Array, p: number): TailShape[] {
  const usable = [...es.keys()].filter((day) => valueAtRisk[day] > 0 && es[day] > 0 && es[day] < Infinity);
  return usable
    .filter((_, index) => index % Math.ceil(usable.length / SAMPLED_DAYS) === 0)
    .flatMap((day) => impliedTailShape(valueAtRisk[day], es[day], p) ?? []);
}
