// The map from a normal score to the Student-t quantile of the same probability, as `addMargin` takes it.
import { TAIL_DEGREES } from '../estimators/tail-index.ts';
import { normalCdf } from '../math/normal.ts';
import { studentTQuantile } from '../math/student-t.ts';
import { CURVE_TERMS } from './kernels/kernels.ts';

/**
 * The curve is exact at these scores, whose squares are Chebyshev's points from 0 to 7². The quantile is then within
 * 0.01% up to a score of 5, and within 1% up to the largest.
 */
const NODES = Array.from(
  { length: CURVE_TERMS },
  (_, node) => 7 * Math.sin(((Math.PI / 2) * (node + 0.5)) / CURVE_TERMS),
);

/** The coefficients, from the constant up, of the polynomial through these points. */
function polynomialThrough(points: number[], values: number[]): Float64Array {
  const terms = Float64Array.from(values);
  for (let order = 1; order < terms.length; order++)
    for (let at = terms.length - 1; at >= order; at--)
      terms[at] = (terms[at] - terms[at - 1]) / (points[at] - points[at - order]);
  // Newton's nested form is multiplied out from the inside.
  for (let point = terms.length - 2; point >= 0; point--)
    for (let at = point; at < terms.length - 1; at++) terms[at] -= points[point] * terms[at + 1];
  return terms;
}

/** Curves are kept for so many evenly spaced values of 1/ν, in which they are smooth. */
const ANCHORS = 25;
const FIRST_ANCHOR = 1 / TAIL_DEGREES.max;
const ANCHOR_STEP = (1 / TAIL_DEGREES.min - FIRST_ANCHOR) / (ANCHORS - 1);
const anchorCurves = new Array<Float64Array | undefined>(ANCHORS);

function fitCurve(degrees: number): Float64Array {
  return polynomialThrough(
    NODES.map((score) => score * score),
    NODES.map((score) => Math.sqrt(-studentTQuantile(normalCdf(-score), degrees) / score)),
  );
}

const anchorCurve = (anchor: number) =>
  (anchorCurves[anchor] ??= fitCurve(1 / (FIRST_ANCHOR + anchor * ANCHOR_STEP)));

/** By cubic interpolation between four anchors. Infinite degrees give the normal score itself. */
export function writeMarginCurve(curve: Float32Array, degrees: number): Float32Array {
  if (degrees === Infinity) return curve.fill(0).fill(1, 0, 1);
  const position = (1 / degrees - FIRST_ANCHOR) / ANCHOR_STEP;
  const from = Math.max(0, Math.min(ANCHORS - 4, Math.floor(position) - 1));
  const x = position - from;
  const first = anchorCurve(from);
  const second = anchorCurve(from + 1);
  const third = anchorCurve(from + 2);
  const fourth = anchorCurve(from + 3);
  for (let term = 0; term < CURVE_TERMS; term++)
    curve[term] =
      ((x - 1) * (x - 2) * (x * fourth[term] - (x - 3) * first[term])) / 6 +
      (x * (x - 3) * ((x - 2) * second[term] - (x - 1) * third[term])) / 2;
  return curve;
}

export const marginCurve = (degrees: number) => writeMarginCurve(new Float32Array(CURVE_TERMS), degrees);
