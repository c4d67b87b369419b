import { dot } from '../../math/vectors.ts';

/** The half-space normal·x ≥ bound. */
export interface Constraint {
  normal: Float64Array;
  bound: number;
}

/** A basis of those directions in the span of `basis` that run along a constraint's boundary. */
export function alongBoundary(basis: Float64Array[], { normal }: Constraint): Float64Array[] {
  const slopes = basis.map((direction) => dot(direction, normal));
  const sizes = slopes.map(Math.abs);
  const pivot = sizes.lastIndexOf(Math.max(...sizes));
  if (!(sizes[pivot] > 1e-12)) return basis;
  return basis
    .map((direction, k) => direction.map((entry, i) => entry - (slopes[k] / slopes[pivot]) * basis[pivot][i]))
    .filter((_, k) => k !== pivot);
}

const MOST_DIMENSIONS = 8;
const curvature = new Float64Array(MOST_DIMENSIONS ** 2);
const factor = new Float64Array(MOST_DIMENSIONS ** 2);
const solution = new Float64Array(MOST_DIMENSIONS);

/** Cholesky's factor of `curvature` with each diagonal entry raised by `damping` times its size. */
function factorise(size: number, damping: number): boolean {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let entry = curvature[i * size + j];
      const scale = i === j ? Math.abs(entry) + 1e-6 : 0;
      entry += damping * scale;
      for (let k = 0; k < j; k++) entry -= factor[i * size + k] * factor[j * size + k];
      if (i === j && !(entry > 1e-13 * scale)) return false;
      factor[i * size + j] = i === j ? Math.sqrt(entry) : entry / factor[j * size + j];
    }
  }
  return true;
}

export interface NewtonStep {
  direction: Float64Array;
  /** gradient·direction: twice the rise that the quadratic model promises. */
  slope: number;
  /** False where the function is not concave here, and the step was damped. */
  exact: boolean;
}

/** Newton's step towards a maximum within the span of `basis`, with Marquardt's damping where it is needed. */
export function newtonStep(gradient: Float64Array, hessian: Float64Array, basis: Float64Array[]): NewtonStep {
  const size = basis.length;
  const width = gradient.length;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = 0;
      for (let row = 0; row < width; row++) {
        if (basis[i][row] === 0) continue;
        for (let column = 0; column < width; column++) {
          sum -= basis[i][row] * hessian[row * width + column] * basis[j][column];
        }
      }
      curvature[i * size + j] = sum;
    }
  }
  const direction = new Float64Array(width);
  const exact = factorise(size, 0);
  if (!exact) {
    let damping = 1e-6;
    while (!factorise(size, damping)) if ((damping *= 4) > 1e30) return { direction, slope: NaN, exact };
    factorise(size, 2 * damping);
  }

  for (let i = 0; i < size; i++) {
    let sum = dot(gradient, basis[i]);
    for (let k = 0; k < i; k++) sum -= factor[i * size + k] * solution[k];
    solution[i] = sum / factor[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) solution[i] -= factor[k * size + i] * solution[k];
    solution[i] /= factor[i * size + i];
    for (let row = 0; row < width; row++) direction[row] += solution[i] * basis[i][row];
  }
  return { direction, slope: dot(gradient, direction), exact };
}
