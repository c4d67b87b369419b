const DENSITY_POINTS = 241;
const EXTREME_RANKS = 20;
const RANK_GROWTH = 1.12;
const WIDEST_RANK_STEP = 0.0125;

/** Where densities are drawn: from the least value to the greatest, closest together around the median. */
export function densityGrid(sorted: Float64Array): Float64Array {
  const at = (share: number) => sorted[Math.round(share * (sorted.length - 1))];
  const core = (at(0.75) - at(0.25) || at(1) - at(0) || 1) / 2;
  const [first, last] = [at(0), at(1)].map((end) => Math.asinh((end - at(0.5)) / core));
  return Float64Array.from(
    { length: DENSITY_POINTS },
    (_, i) => at(0.5) + core * Math.sinh(first + ((last - first) * i) / (DENSITY_POINTS - 1)),
  );
}

/** The places in a sorted sample that quantile and probability plots show: all the extremes, and fewer between. */
export function plottedRanks(size: number): number[] {
  const lower: number[] = [];
  for (let rank = 0; rank <= (size - 1) / 2;) {
    lower.push(rank);
    const step = Math.min(rank * (RANK_GROWTH - 1), size * WIDEST_RANK_STEP);
    rank += rank < EXTREME_RANKS ? 1 : Math.ceil(step);
  }
  return [...new Set([...lower, ...lower.map((rank) => size - 1 - rank).reverse()])];
}

/** Hazen's plotting position of the value at a place, counted from 0, in a sorted sample. */
export function plottingPosition(rank: number, size: number): number {
  return (rank + 0.5) / size;
}
