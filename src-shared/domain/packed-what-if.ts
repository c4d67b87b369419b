// A what-if is copied three times on its way to the window. A few arrays are copied far faster than an object for
// each side of each position.
import type { PositionRisk, WhatIf } from './what-if.ts';

export interface PackedWhatIf extends Omit<WhatIf, 'rows'> {
  /** The rows' ids and names, as JSON. */
  labels: string;
  /** For each row its figures before and then after, with NaN for null. A side that is not held has no exposure. */
  figures: Float64Array;
}

const FIGURES_A_SIDE = 4;

export function packWhatIf({ rows, ...rest }: WhatIf): PackedWhatIf {
  const figures = new Float64Array(2 * FIGURES_A_SIDE * rows.length).fill(NaN);
  function write(side: number, held: PositionRisk | null): void {
    if (!held) return;
    const at = side * FIGURES_A_SIDE;
    figures[at] = held.exposure;
    figures[at + 1] = held.quantity ?? NaN;
    figures[at + 2] = held.componentVar ?? NaN;
    figures[at + 3] = held.componentEs ?? NaN;
  }
  rows.forEach(({ before, after }, row) => {
    write(2 * row, before);
    write(2 * row + 1, after);
  });
  return { ...rest, labels: JSON.stringify(rows.map(({ id, name }) => [id, name])), figures };
}

export function unpackWhatIf({ labels, figures, ...rest }: PackedWhatIf): WhatIf {
  const orNull = (at: number) => (Number.isNaN(figures[at]) ? null : figures[at]);
  function sideAt(side: number): PositionRisk | null {
    const at = side * FIGURES_A_SIDE;
    const exposure = orNull(at);
    return exposure === null
      ? null
      : { exposure, quantity: orNull(at + 1), componentVar: orNull(at + 2), componentEs: orNull(at + 3) };
  }
  const rows = (JSON.parse(labels) as [string, string | null][]).map(([id, name], row) => ({
    id,
    name,
    before: sideAt(2 * row),
    after: sideAt(2 * row + 1),
  }));
  return { ...rest, rows };
}
