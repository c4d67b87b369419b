// A what-if is copied three times on its way to the window. A few arrays are copied far faster than an object for
// each side of each position.
import type { PositionRisk, WhatIf } from './what-if.ts';

export interface PackedWhatIf extends Omit<WhatIf, 'rows'> {
  /** The rows' ids and names, as JSON. */
  labels: string;
  /** For each row its figures before and then after, with NaN for null. A side that is not held has no exposure. */
  figures: Float64Array;
}

const FIELDS = ['exposure', 'quantity', 'componentVar', 'componentEs'] as const;

export function packWhatIf({ rows, ...rest }: WhatIf): PackedWhatIf {
  const figures = new Float64Array(2 * FIELDS.length * rows.length);
  let at = 0;
  for (const { before, after } of rows)
    for (const side of [before, after]) for (const field of FIELDS) figures[at++] = side?.[field] ?? NaN;
  return { ...rest, labels: JSON.stringify(rows.map(({ id, name }) => [id, name])), figures };
}

export function unpackWhatIf({ labels, figures, ...rest }: PackedWhatIf): WhatIf {
  const orNull = (at: number) => (Number.isNaN(figures[at]) ? null : figures[at]);
  function sideAt(side: number): PositionRisk | null {
    const at = side * FIELDS.length;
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
