import { readFileSync } from 'node:fs';
import { placed } from '../../../src-main/engine/fitting/distribution.ts';
import { familyById } from '../../../src-main/engine/distributions/registry.ts';
import { FitSample } from '../../../src-main/engine/fitting/fit-sample.ts';
import { createRandom } from '../../../src-main/engine/math/random.ts';
import { sampleOf } from '../../../src-main/engine/sample.ts';

/** From scripts/reference/distributions.py. */
export const reference = JSON.parse(readFileSync('test/fixtures/reference/distributions.json', 'utf8'));

const lines = readFileSync('node_modules/vega-datasets/data/sp500-2000.csv', 'utf8').split('\n');
export const closes = Float64Array.from(lines.slice(1, reference.sp500.observations + 2), (line) =>
  Number(line.split(',')[4]),
);
/** The S&P 500 from 2000 to 2009. */
export const returns = closes.subarray(1).map((close, i) => close / closes[i] - 1);

const BEYOND_SCIPY = {
  'skew-t': [[4, -0.3]],
  'skew-generalized-error': [[1.3, 0.4]],
  'generalized-t': [[1.5, 4]],
  'skewed-generalized-t': [[2.5, 3, -0.2]],
  'variance-gamma': [
    [1.4, -0.3],
    [25, 2],
  ],
  'sinh-arcsinh': [[-0.3, 0.6]],
  'pearson-4': [
    [2.2, -0.4],
    [40, 1.5],
  ],
  'normal-mixture': [[0.15, -1, 3]],
  'generalized-beta-2-exponential': [[0.4, 0.9]],
  'g-and-h': [
    [-0.2, 0.2],
    [0.3, 0.05],
  ],
  kumaraswamy: [[2.5, 4]],
  wakeby: [[6, 0.3, 0.15]],
  'generalized-logistic': [[-0.3], [0.15]],
};

/** Typical shapes of a family. */
export function shapesOf(id: string): number[][] {
  return (
    BEYOND_SCIPY[id] ?? reference.members.filter(({ family }) => family === id).map(({ shapes }) => shapes)
  );
}

/** The member with location 0 and scale 1, as `params` reports them. */
export function textbook(id: string, shapes: number[]) {
  const standard = familyById(id).standard(shapes);
  return placed(standard, standard.origin, standard.unit);
}

export const dataOf = (values: ArrayLike<number>) => new FitSample(sampleOf(Float64Array.from(values)));

export function simulate(law, size: number, seed: number): Float64Array {
  const random = createRandom(seed);
  return Float64Array.from({ length: size }, () => law.quantile(random.uniform()));
}

export const relativeError = (actual: number, expected: number) => Math.abs(actual / expected - 1);
