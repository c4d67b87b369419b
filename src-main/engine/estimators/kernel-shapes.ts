import { normalCdf, normalPdf } from '../math/normal.ts';

/** A symmetric kernel K on its natural scale. Both functions take a distance u from 0 to `reach`. */
export interface KernelShape {
  sd: number;
  /** K has no probability beyond. */
  reach: number;
  /** P(K > u). */
  tail(u: number): number;
  /** E[max(K − u, 0)], the integral of `tail` from u on. */
  excess(u: number): number;
}

/** A kernel on [−1, 1] whose `tail` is Σ coefficients[j]·(1 − u)ʲ⁺¹, which is accurate near the edge. */
function polynomialKernel(variance: number, coefficients: number[]): KernelShape {
  const integrated = coefficients.map((coefficient, j) => coefficient / (j + 2));
  function horner(terms: number[], v: number): number {
    let sum = 0;
    for (let j = terms.length - 1; j >= 0; j--) sum = (sum + terms[j]) * v;
    return sum;
  }
  return {
    sd: Math.sqrt(variance),
    reach: 1,
    tail: (u) => horner(coefficients, 1 - u),
    excess: (u) => (1 - u) * horner(integrated, 1 - u),
  };
}

export const KERNEL_SHAPES = {
  epanechnikov: polynomialKernel(1 / 5, [0, 3 / 4, -1 / 4]),
  biweight: polynomialKernel(1 / 7, [0, 0, 5 / 4, -15 / 16, 3 / 16]),
  triweight: polynomialKernel(1 / 9, [0, 0, 0, 35 / 16, -21 / 8, 35 / 32, -5 / 32]),
  triangular: polynomialKernel(1 / 6, [0, 1 / 2]),
  normal: {
    sd: 1,
    reach: 37,
    tail: (u) => normalCdf(-u),
    excess: (u) => normalPdf(u) - u * normalCdf(-u),
  },
  uniform: polynomialKernel(1 / 3, [1 / 2]),
} satisfies Record<string, KernelShape>;
