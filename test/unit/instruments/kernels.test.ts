// The WebAssembly kernels of revaluation against their plain twins, which use JavaScript's own functions.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../src-main/engine/math/random.ts';
import { guessBoundary } from '../../../src-main/engine/option-pricing/exercise-boundary.ts';
import { createPlainKernels } from '../../../src-main/engine/option-pricing/kernels/plain.ts';
import { createSimdKernels as createOptionKernels } from '../../../src-main/engine/option-pricing/kernels/simd.ts';
import { builds as optionBuilds } from '../../../src-main/engine/option-pricing/kernels/simd.generated.ts';
import { BoxShelf } from '../../../src-main/engine/option-pricing/kernels/box-shelf.ts';
import { builds as scenarioBuilds } from '../../../src-main/engine/scenarios/kernels/simd.generated.ts';
import { NodeCache, runOf } from '../../../src-main/engine/option-pricing/node-cache.ts';
import { boxOver, MOST_BOX_NODES } from '../../../src-main/engine/option-pricing/premium-box.ts';
import { PLAIN_KERNELS } from '../../../src-main/engine/scenarios/kernels/plain.ts';
import { createSimdKernels } from '../../../src-main/engine/scenarios/kernels/simd.ts';

const between = (min, max) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => min + ((max - min) * step) / 1e6);
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 7, numRuns: 150 });
const seeds = fc.nat();

/** Mostly small, with a few that are fifty times as large. */
function drawMoves(seed, stream, count, scale) {
  const random = createRandom(seed, stream);
  return Float64Array.from(
    { length: count },
    () => scale * random.normal() * (random.uniform() < 0.1 ? 50 : 1),
  );
}

function expectClose(actual, expected, relative, absolute = 0) {
  expect(actual).toHaveLength(expected.length);
  const excess = Array.from(
    expected,
    (value, at) => Math.abs(actual[at] - value) - relative * Math.abs(value),
  );
  expect(Math.max(...excess)).toBeLessThanOrEqual(absolute);
}

/** With fused multiply-add and without. */
const eachBuild = (builds) => builds.map((build, at) => [at === 0 ? 'fused' : 'unfused', [build]]);

describe.each(eachBuild(optionBuilds))('the %s option kernels', (_, builds) => {
  const twins = [createOptionKernels(builds), createPlainKernels()];
  const option = fc.record({
    sign: fc.constantFrom(1, -1),
    spot: between(50, 160),
    strike: fc.constant(100),
    years: between(0.003, 10),
    volatility: between(0.02, 1.5),
    rate: between(0.0001, 0.1),
    yield: fc.oneof(fc.constant(0), between(-0.01, 0.08)),
  });
  const counts = fc.constantFrom(1, 2, 77, 512, 4096);

  function priceEuropean(kernels, today, seed, count, response, movesYield) {
    const scales = { spotMoves: 0.02, seriesMoves: 0.07, rateMoves: 6e-4, yieldMoves: 6e-4 };
    Object.entries(scales).forEach(([lane, scale], stream) =>
      kernels.lanes[lane].set(drawMoves(seed, stream, count, scale)),
    );
    if (response === 0) kernels.lanes.seriesMoves.fill(0);
    kernels.takeSeriesLogs(count);
    kernels.moveToExpiry(count, today.years, response, movesYield);
    kernels.priceEuropean(today, count, true);
  }

  test('mixPillars, and addChanges to the last bit', () =>
    holds(seeds, counts, (seed, count) => {
      const [fast, plain] = twins.map((kernels) => {
        const { belowMoves, aboveMoves, prices, rateMoves } = kernels.lanes;
        [belowMoves, aboveMoves, prices].forEach((lane, stream) =>
          lane.set(drawMoves(seed, stream, count, 1)),
        );
        const totals = drawMoves(seed, 3, count, 1);
        kernels.mixPillars(rateMoves, count, 0.3, 0.7);
        const inLane = kernels.lanes.totals.subarray(0, count);
        inLane.set(totals);
        kernels.addChanges(inLane, -7, 0.25);
        const addedInLane = inLane.slice();
        kernels.addChanges(totals, -7, 0.25);
        expect(addedInLane).toEqual(totals);
        return { totals, rates: rateMoves.slice(0, count) };
      });
      expect(fast.totals).toEqual(plain.totals);
      expectClose(fast.rates, plain.rates, 0, 1e-13);
    }));

  test('takeSeriesLogs, moveToExpiry and priceEuropean', () =>
    holds(
      option,
      seeds,
      counts,
      fc.constantFrom(0, 0.12, 1),
      fc.boolean(),
      (today, seed, count, ...terms) => {
        for (const kernels of twins) priceEuropean(kernels, today, seed, count, ...terms);
        const read = (lane) =>
          twins.map(({ lanes }) =>
            lanes[lane]
              .slice(0, count)
              .map((value, at) => (lane === 'moneyness' && lanes.spotMoves[at] <= -1 ? 0 : value)),
          );
        expectClose(...read('prices'), 1e-13, 1e-11);
        expectClose(...read('seriesMoves'), 1e-14);
        expectClose(...read('moneyness'), 1e-13, 1e-10);
      },
    ));

  test.each([1, -1])(
    'a price with sign %i is within 1e-13 of the spot or strike in every cell of the normal table',
    (sign) => {
      const today = { sign, spot: 1, strike: 1, years: 1, volatility: 0.1, rate: 0.03, yield: 0.01 };
      const { length } = twins[0].lanes.prices;
      // Four scenarios to a cell, from ten standard deviations below the strike to ten above.
      for (let from = -10; from < 10; from += 2.5) {
        const moves = Float64Array.from({ length }, (_, at) =>
          Math.expm1(0.1 * (from + (2.5 * at) / length)),
        );
        const prices = twins.map((kernels) => {
          kernels.lanes.spotMoves.set(moves);
          for (const lane of ['seriesMoves', 'rateMoves']) kernels.lanes[lane].fill(0);
          kernels.moveToExpiry(length, today.years, 0, false);
          kernels.priceEuropean(today, length, false);
          return kernels.lanes.prices.map((price, at) => price / Math.max(1, 1 + moves[at]));
        });
        expectClose(...prices, 0, 1e-13);
      }
    },
  );

  test('solveBoundaryInPlace and integratePremium', () =>
    holds(option, fc.constantFrom(0, 2e-5), (put, tolerance) => {
      const [fast, plain] = twins.map((kernels) => {
        const boundary = guessBoundary(put);
        kernels.solveBoundaryInPlace(boundary, tolerance);
        return {
          ...boundary,
          premiums: [-0.2, 0, 0.4].map((logSpot) => kernels.integratePremium(boundary, logSpot)),
        };
      });
      expectClose(fast.squares, plain.squares, 1e-6, 1e-9);
      expectClose(fast.premiums, plain.premiums, 1e-8, 1e-13);
    }));

  test('exerciseEarly prices what the box covers, and lists the rest', () => {
    const seen = { priced: 0, unpriced: 0 };
    holds(
      option,
      seeds,
      fc.constantFrom(1, 2, 77, 512),
      fc.constantFrom(0, 0.5),
      (today, seed, count, response) => {
        const deviation = today.volatility * Math.sqrt(today.years);
        const spot = { scale: 48, origin: Math.log(today.spot / 100) / deviation };
        const lines = { spot, volatility: { scale: 12, origin: 0 }, rate: { scale: 2000, origin: 0 } };
        const box = boxOver(lines, { spot: 40, volatility: 6 * response, rate: 3 });
        const random = createRandom(seed);
        box.nodes.set(box.nodes.map(() => (random.uniform() < 0.02 ? NaN : 0.01 * random.normal())));
        const [fast, plain] = twins.map((kernels) => {
          priceEuropean(kernels, today, seed, count, response, false);
          const european = kernels.lanes.prices.slice(0, count);
          const unpriced = [...kernels.lanes.unpriced.subarray(0, kernels.exerciseEarly(today, count, box))];
          for (const at of unpriced) expect(kernels.lanes.prices[at]).toBe(european[at]);
          return { unpriced, prices: kernels.lanes.prices.slice(0, count) };
        });
        // The kernel also leaves the last cell of an axis to its caller.
        expect(fast.unpriced).toEqual(expect.arrayContaining(plain.unpriced));
        const priced = ({ prices }) => prices.map((price, at) => (fast.unpriced.includes(at) ? 0 : price));
        expectClose(priced(fast), priced(plain), 1e-10, 1e-9);
        seen.priced += count - fast.unpriced.length;
        seen.unpriced += fast.unpriced.length;
      },
    );
    expect(Math.min(seen.priced, seen.unpriced)).toBeGreaterThan(5000);
  });
});

test('the shelf gives every box’s nodes as they stand, when it is full and after it has been cleared', () => {
  const nodes = new Float32Array(MOST_BOX_NODES + 2500);
  const shelf = new BoxShelf(nodes);
  const random = createRandom(1);
  const boxes = Array.from({ length: 6 }, (_, at) => ({ nodes: new Float32Array(1000).fill(at) }));
  const shelved = new Set();
  for (let turn = 0; turn < 6000; turn++) {
    const box = boxes[random.integer(boxes.length)];
    const node = random.integer(1000);
    box.nodes[node] = turn;
    shelf.setNode(box, node, turn);
    const place = shelf.addressOf(box) / 4;
    if (place > 0) shelved.add(box);
    expect(Buffer.from(nodes.buffer, 4 * place, 4000).equals(Buffer.from(box.nodes.buffer))).toBe(true);
  }
  // There is room for two at a time.
  expect(shelved.size).toBeGreaterThan(2);
});

describe('a cache of nodes', () => {
  const valueAt = (slice, node) => 1000 * slice + node;
  function write(cache, slice, node) {
    const first = runOf(node);
    cache.set(
      65_536 * slice,
      first,
      Float32Array.from({ length: 4 }, (_, at) => valueAt(slice, first + at)),
    );
  }

  test('gives the latest run, and for any other node its own value or nothing', () => {
    const place = fc.tuple(fc.integer({ min: -40, max: 40 }), fc.integer({ min: -300, max: 300 }));
    holds(fc.array(place, { maxLength: 3000, size: 'max' }), (places) => {
      const [cache, written] = [new NodeCache(), new Set()];
      const isRight = (slice, node) =>
        Number.isNaN(cache.get(65_536 * slice, node)) ||
        (written.has(`${slice} ${runOf(node)}`) && cache.get(65_536 * slice, node) === valueAt(slice, node));
      for (const [slice, node] of places) {
        write(cache, slice, node);
        written.add(`${slice} ${runOf(node)}`);
        if (cache.get(65_536 * slice, node) !== valueAt(slice, node)) return false;
      }
      return places.every(([slice, node]) =>
        [-1, 0, 4].every((step) => isRight(slice, node + step) && isRight(slice + step, node)),
      );
    });
  });

  test('keeps most of a few hundred runs, and no more than about a thousand', () => {
    const keptOf = (slices) => {
      const cache = new NodeCache();
      const places = Array.from({ length: 20 * slices }, (_, at) => [Math.floor(at / 20), 4 * (at % 20)]);
      for (const place of places) write(cache, ...place);
      return places.filter(([slice, node]) => !Number.isNaN(cache.get(65_536 * slice, node))).length;
    };
    expect(keptOf(15)).toBeGreaterThan(270);
    expect(keptOf(1000)).toBeLessThanOrEqual(1024);
  });
});

describe.each(eachBuild(scenarioBuilds))('the %s scenario kernels', (_, builds) => {
  const twins = [createSimdKernels(builds), PLAIN_KERNELS];
  const counts = fc.constantFrom(1, 2, 65, 500, 501);

  test('combine, to the last bit', () =>
    holds(seeds, counts, (seed, count) => {
      const [fast, plain] = twins.map((kernels) => {
        const [x, y] = [0, 1].map((stream) => drawMoves(seed, stream, count, 1));
        kernels.combine(x, 0.3, x, -7, y, 0.25);
        return x;
      });
      expect(fast).toEqual(plain);
    }));

  test('addFlowChanges', () =>
    holds(seeds, counts, between(0, 50), (seed, count, time) => {
      const flows = [1, 0.5].map((share) => ({
        value: 100 * share,
        onBelow: 0.3 * share * time,
        onAbove: 0.7 * share * time,
        onSpread: time,
      }));
      const results = twins.map((kernels) => {
        const [total, ...moves] = [0, 1, 2, 3].map((stream) => drawMoves(seed, stream, count, 6e-4));
        kernels.addFlowChanges(total, flows, ...moves);
        return total;
      });
      expectClose(...results, 1e-14, 1e-13);
    }));

  test('rescaleByEwma', () =>
    holds(
      seeds,
      counts,
      between(0.5, 0.9999),
      fc.boolean(),
      fc.constantFrom(undefined, 4e-4),
      (seed, count, ...terms) => {
        const moves = drawMoves(seed, 0, count, 0.002).map((move, day) => (day % 7 === 3 ? 0 : move));
        const results = twins.map((kernels) => {
          const target = new Float64Array(count);
          const { variance, largestShock } = kernels.rescaleByEwma(target, moves, ...terms);
          return [variance, largestShock, ...target];
        });
        expectClose(...results, 1e-12);
      },
    ));

  test('a jump after a long stillness overflows in both', () => {
    const moves = Float64Array.from({ length: 400 }, (_, day) => (day === 399 ? 0.1 : 0));
    for (const kernels of twins) {
      const target = new Float64Array(400);
      kernels.rescaleByEwma(target, moves, 0.9, true);
      expect(target.at(-1)).toBe(Infinity);
    }
  });
});
