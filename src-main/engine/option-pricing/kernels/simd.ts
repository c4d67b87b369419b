import { instantiate, PAGE_BYTES } from '../../webassembly.ts';
import {
  BOUNDARY_RULES,
  MOST_ITERATIONS,
  NODES,
  PRICING_RULE,
  TOLERANCE,
  type Boundary,
  type Point,
} from '../exercise-boundary.ts';
import type { Axis } from '../premium-box.ts';
import { BoxShelf, SHELF_NODES } from './box-shelf.ts';
import { LANE_LENGTH, LEAST_SERIES_RATIO, type OptionKernels } from './kernels.ts';
import { writeNormalTable } from './normal-table.ts';
import { builds } from './simd.generated.ts';

type Address =
  | `${'SPOT' | 'SERIES' | 'RATE' | 'YIELD' | 'BELOW' | 'ABOVE'}_MOVES`
  | 'PRICES'
  | 'MONEYNESS'
  | 'TOTALS'
  | 'NORMAL_TABLE'
  | 'BOUNDARY_RULES'
  | 'PRICING_RULE'
  | 'NODES'
  | 'BOX_AXES'
  | 'UNPRICED'
  | 'SQUARES';

interface Exports extends Record<Address | 'NORMAL_CELLS_PER_UNIT' | 'NORMAL_REACH', { value: number }> {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  moveToExpiry: (...numbers: number[]) => void;
  mixPillars: (...numbers: number[]) => void;
  addChanges: (...numbers: number[]) => void;
  takeSeriesLogs: (count: number, leastRatio: number) => void;
  priceEuropean: (...numbers: number[]) => void;
  exerciseEarly: (...numbers: number[]) => number;
  solveBoundary: (...numbers: number[]) => void;
  preparePremium: (...numbers: number[]) => void;
  integratePremium: (logSpot: number, spot: number) => number;
}

/** Two points at a time: their shares, their weights, and then what each node weighs at them. */
function interleaved(rule: Point[]): number[] {
  const rows = rule.map(({ share, weight, nodeWeights }) => [share, weight, ...nodeWeights]);
  return rows.flatMap((row, point) =>
    point % 2 ? [] : row.flatMap((entry, at) => [entry, rows[point + 1][at]]),
  );
}

/** Null where the runtime or the processor has no WebAssembly SIMD. */
export function createSimdKernels(candidates = builds): OptionKernels | null {
  const compiled = instantiate<Exports>(candidates);
  if (!compiled) return null;
  // The system gives the shelf its memory only as it fills.
  const shelfAt =
    PAGE_BYTES * compiled.memory.grow((SHELF_NODES * Float32Array.BYTES_PER_ELEMENT) / PAGE_BYTES);
  const shelf = new BoxShelf(new Float32Array(compiled.memory.buffer, shelfAt, SHELF_NODES));
  const { moveToExpiry, priceEuropean, exerciseEarly, solveBoundary, preparePremium, integratePremium } =
    compiled;
  const arrayAt = (name: Address, length = LANE_LENGTH) =>
    new Float64Array(compiled.memory.buffer, compiled[name].value, length);
  const write = (name: Address, values: ArrayLike<number>) => arrayAt(name, values.length).set(values);
  const [reach, cellsPerUnit] = [compiled.NORMAL_REACH.value, compiled.NORMAL_CELLS_PER_UNIT.value];
  writeNormalTable(arrayAt('NORMAL_TABLE', 4 * (2 * reach * cellsPerUnit + 1)), reach, cellsPerUnit);
  write('BOUNDARY_RULES', BOUNDARY_RULES.flatMap(interleaved));
  write('PRICING_RULE', interleaved(PRICING_RULE));
  write('NODES', NODES);
  const squares = arrayAt('SQUARES', NODES.length);
  const load = (boundary: Boundary) => boundary.squares.forEach((square, node) => (squares[node] = square));
  const axes = arrayAt('BOX_AXES', 15);
  function loadAxis(at: number, { scale, origin, first, last, stride }: Axis): void {
    axes[at] = scale;
    axes[at + 1] = origin;
    axes[at + 2] = first;
    axes[at + 3] = last;
    axes[at + 4] = stride * Float32Array.BYTES_PER_ELEMENT;
  }
  let prepared: Boundary | null = null;
  const totalsLane = arrayAt('TOTALS');
  const memory = totalsLane.buffer;
  let sums = totalsLane;

  return {
    lanes: {
      spotMoves: arrayAt('SPOT_MOVES'),
      seriesMoves: arrayAt('SERIES_MOVES'),
      rateMoves: arrayAt('RATE_MOVES'),
      yieldMoves: arrayAt('YIELD_MOVES'),
      prices: arrayAt('PRICES'),
      moneyness: arrayAt('MONEYNESS'),
      totals: totalsLane,
      belowMoves: arrayAt('BELOW_MOVES'),
      aboveMoves: arrayAt('ABOVE_MOVES'),
      unpriced: new Int32Array(compiled.memory.buffer, compiled.UNPRICED.value, LANE_LENGTH),
    },
    takeSeriesLogs: (count) => compiled.takeSeriesLogs(count, LEAST_SERIES_RATIO),
    mixPillars: (lane, count, onBelow, onAbove) =>
      compiled.mixPillars(lane.byteOffset, count, onBelow, onAbove),
    addChanges(totals, size, origin) {
      if (totals.buffer === memory && totals.byteOffset === totalsLane.byteOffset)
        return compiled.addChanges(totals.length, size, origin);
      if (sums.length !== totals.length) sums = totalsLane.subarray(0, totals.length);
      sums.set(totals);
      compiled.addChanges(totals.length, size, origin);
      totals.set(sums);
    },
    moveToExpiry: (count, years, response, movesYield) =>
      moveToExpiry(count, years, response, Number(movesYield)),
    priceEuropean: ({ sign, spot, strike, years, volatility, rate, yield: earned }, count, wantsMoneyness) =>
      priceEuropean(
        count,
        sign,
        spot * Math.exp(-earned * years),
        strike * Math.exp(-rate * years),
        Math.log(spot / strike),
        (rate - earned) * years,
        years,
        volatility * Math.sqrt(years),
        Number(wantsMoneyness),
      ),
    setNode(box, node, premium) {
      box.nodes[node] = premium;
      shelf.setNode(box, node, premium);
    },
    exerciseEarly({ sign, spot, strike }, count, box) {
      loadAxis(0, box.spot);
      loadAxis(5, box.volatility);
      loadAxis(10, box.rate);
      return exerciseEarly(count, shelf.addressOf(box), sign, spot, strike);
    },
    solveBoundaryInPlace(boundary, priceTolerance) {
      const { years, volatility, rate, yield: earned, top } = boundary;
      load(boundary);
      const tolerance = TOLERANCE * volatility * Math.sqrt(years);
      solveBoundary(years, volatility, rate, earned, top, tolerance, priceTolerance, MOST_ITERATIONS);
      for (let node = 0; node < squares.length; node++) boundary.squares[node] = squares[node];
    },
    integratePremium(boundary, logSpot) {
      if (prepared !== boundary) {
        load((prepared = boundary));
        preparePremium(boundary.years, boundary.volatility, boundary.rate, boundary.yield, boundary.top);
      }
      return integratePremium(logSpot, Math.exp(logSpot));
    },
  };
}
