import type { Bounds } from '../math/minimise.ts';

/** A monotone change of variable in which the likelihood is close to quadratic. */
interface Axis {
  to(shape: number): number;
  from(coordinate: number): number;
}

export interface Shape {
  name: string;
  /** The range searched. A huge end stands for a limit at infinity. */
  min: number;
  max: number;
  axis: Axis;
  /** A fit that ends at `min` has made a spike of one value, and its tail says nothing about the others. */
  degenerateAtMin?: boolean;
}

function shapeOn(axis: Axis) {
  return (name: string, min: number, max: number): Shape => ({ name, min, max, axis });
}

export const linearShape = shapeOn({ to: (shape) => shape, from: (coordinate) => coordinate });
export const logShape = shapeOn({ to: Math.log, from: Math.exp });
/** Either sign, and possibly large. */
export const signedShape = shapeOn({ to: Math.asinh, from: Math.sinh });
/** Between −1 and 1. */
export const tiltShape = shapeOn({ to: Math.atanh, from: Math.tanh });

/** For a family that nears its limit as 1/shape, which puts the limit a finite distance away. */
export const inverseShape = shapeOn({
  to: (shape) => -Math.log1p(1 / shape),
  from: (coordinate) => 1 / Math.expm1(-coordinate),
});

/** The same for a family that nears its limit as 1/√shape. */
export const inverseRootShape = shapeOn({
  to: (shape) => -Math.asinh(1 / Math.sqrt(shape)),
  from: (coordinate) => Math.sinh(coordinate) ** -2,
});

/** Either sign, for a family that nears a limit as exp(−rate·|shape|). */
export function saturatingShape(name: string, max: number, rate: number): Shape {
  const axis: Axis = {
    to: (shape) => Math.tanh((shape * rate) / 2),
    from: (coordinate) => (2 * Math.atanh(coordinate)) / rate,
  };
  return { name, min: -max, max, axis };
}

/** Exactly `min` or `max` at the ends of the range, whatever the rounding. */
export function shapeAt({ min, max, axis }: Shape, coordinate: number): number {
  if (coordinate <= axis.to(min)) return min;
  return coordinate >= axis.to(max) ? max : axis.from(coordinate);
}

export function shapeCoordinates(shapes: readonly Shape[], values: readonly number[]): number[] {
  return shapes.map(({ axis, min, max }, i) => axis.to(Math.min(max, Math.max(min, values[i]))));
}

export function shapeBounds(shapes: readonly Shape[]): Bounds {
  return {
    lower: shapes.map(({ axis, min }) => axis.to(min)),
    upper: shapes.map(({ axis, max }) => axis.to(max)),
  };
}

export function isAtLimit({ min, max }: Shape, value: number): boolean {
  return value <= min || value >= max;
}
