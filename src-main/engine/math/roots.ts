/**
 * A root between two points, by Chandrupatla's blend of bisection and inverse quadratic interpolation.
 * `tolerance` is absolute, on top of rounding. Null where the ends have the same sign.
 */
export function findRoot(
  f: (x: number) => number,
  lower: number,
  upper: number,
  tolerance = 0,
): number | null {
  let newest = lower;
  let opposite = upper;
  let atNewest = f(newest);
  let atOpposite = f(opposite);
  if (atNewest === 0) return newest;
  if (atOpposite === 0) return opposite;
  if (!(Math.sign(atNewest) * Math.sign(atOpposite) < 0)) return null;

  let share = 0.5;
  for (let iteration = 0; iteration < 300; iteration++) {
    const x = newest + share * (opposite - newest);
    const value = f(x);
    if (Number.isNaN(value)) return null;
    const sameSide = Math.sign(value) === Math.sign(atNewest);
    const dropped = sameSide ? newest : opposite;
    const atDropped = sameSide ? atNewest : atOpposite;
    if (!sameSide) {
      opposite = newest;
      atOpposite = atNewest;
    }
    newest = x;
    atNewest = value;

    const best = Math.abs(atNewest) < Math.abs(atOpposite) ? newest : opposite;
    const margin = (2 * Number.EPSILON * Math.abs(best) + tolerance / 2) / Math.abs(opposite - newest);
    if (value === 0 || margin > 0.5) return best;

    const position = (newest - opposite) / (dropped - opposite);
    const height = (atNewest - atOpposite) / (atDropped - atOpposite);
    const smooth = height * height < position && (1 - height) ** 2 < 1 - position;
    share = smooth
      ? ((atNewest / (atOpposite - atNewest)) * atDropped) / (atOpposite - atDropped) +
        ((((dropped - newest) / (opposite - newest)) * atNewest) / (atDropped - atNewest)) *
          (atOpposite / (atDropped - atOpposite))
      : 0.5;
    share = Math.min(1 - margin, Math.max(margin, share));
  }
  return newest;
}

/**
 * The root of an increasing function by Newton's method. A step that leaves what is known to bracket the
 * root, or that shrinks too slowly, gives way to bisection. `scale` is a typical distance in x.
 */
export function solveByNewton(
  valueAndSlope: (x: number) => [value: number, slope: number],
  guess: number,
  scale: number,
  lower = -Infinity,
  upper = Infinity,
): number {
  let x = guess;
  let reach = 4 * scale;
  let lastStep = Infinity;
  for (let iteration = 0; iteration < 300; iteration++) {
    const [value, slope] = valueAndSlope(x);
    if (value === 0) return x;
    if (value < 0) lower = x;
    else upper = x;

    let next = x - value / slope;
    const step = Math.abs(next - x);
    if (Math.abs(value) < 1e-9 && step < 1e-9 * (scale + Math.abs(x)))
      return Math.min(upper, Math.max(lower, next));
    if (upper - lower === Infinity) {
      if (!(step > 0 && step < reach)) next = x + (value < 0 ? reach : -reach);
      reach *= 3;
    } else if (!(next > lower && next < upper) || step > 0.75 * lastStep) {
      next = (lower + upper) / 2;
      if (next === lower || next === upper) return x;
    }
    lastStep = Math.abs(next - x);
    x = next;
  }
  return x;
}
