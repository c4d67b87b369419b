/** A natural cubic spline, by its value and second derivative at each knot. */
export interface NaturalSpline {
  knots: Float64Array;
  values: Float64Array;
  curvatures: Float64Array;
}

/**
 * The spline that minimises Σ weights·(heights − f)² + penalty·∫f″², for strictly ascending knots.
 * Reinsch's algorithm: (R + penalty·QᵀW⁻¹Q)·γ = Qᵀy is pentadiagonal, and is solved as LDLᵀ in one sweep.
 */
export function smoothingSpline(
  knots: Float64Array,
  heights: Float64Array,
  weights: Float64Array,
  penalty: number,
): NaturalSpline {
  const n = knots.length;
  const storage = new Float64Array(4 * n);
  const [values, curvatures, firstBand, secondBand] = [0, 1, 2, 3].map((k) =>
    storage.subarray(k * n, (k + 1) * n),
  );

  let pivot = 0;
  let earlierPivot = 0;
  let solved = 0;
  let earlierSolved = 0;
  for (let i = 1; i < n - 1; i++) {
    const leftGap = knots[i] - knots[i - 1];
    const rightGap = knots[i + 1] - knots[i];
    const left = 1 / leftGap;
    const right = 1 / rightGap;
    const further = i < n - 2 ? 1 / (knots[i + 2] - knots[i + 1]) : 0;
    const here = (penalty * (left + right)) / weights[i];
    const next = (penalty * right) / weights[i + 1];
    const diagonal =
      (leftGap + rightGap) / 3 +
      (penalty * left * left) / weights[i - 1] +
      here * (left + right) +
      next * right;
    const beside = rightGap / 6 - here * right - next * (right + further);
    const rightSide = (heights[i + 1] - heights[i]) * right - (heights[i] - heights[i - 1]) * left;

    const near = firstBand[i - 1];
    const far = i > 1 ? secondBand[i - 2] : 0;
    const newPivot = diagonal - near * near * pivot - far * far * earlierPivot;
    const newSolved = rightSide - near * solved - far * earlierSolved;
    firstBand[i] = (beside - near * secondBand[i - 1] * pivot) / newPivot;
    secondBand[i] = (next * further) / newPivot;
    curvatures[i] = newSolved / newPivot;
    earlierPivot = pivot;
    pivot = newPivot;
    earlierSolved = solved;
    solved = newSolved;
  }
  for (let i = n - 3; i >= 1; i--) {
    curvatures[i] -= firstBand[i] * curvatures[i + 1] + secondBand[i] * curvatures[i + 2];
  }

  let thirdDerivative = 0;
  for (let i = 0; i < n; i++) {
    const following = i < n - 1 ? (curvatures[i + 1] - curvatures[i]) / (knots[i + 1] - knots[i]) : 0;
    values[i] = heights[i] - (penalty * (following - thirdDerivative)) / weights[i];
    thirdDerivative = following;
  }
  return { knots, values, curvatures };
}
