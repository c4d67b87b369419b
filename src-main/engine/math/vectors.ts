export function dot(left: Float64Array, right: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < left.length; i++) sum += left[i] * right[i];
  return sum;
}

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/** The sum of one figure of each item. An item without the figure adds nothing. */
export function sumBy<T>(items: readonly T[], figure: (item: T) => number | null): number {
  return items.reduce((sum, item) => sum + (figure(item) ?? 0), 0);
}

export const meanOf = (values: ArrayLike<number>) => sumOf(values) / values.length;

/** The values less their mean. */
export function centred(values: Float64Array): Float64Array {
  const mean = meanOf(values);
  const deviations = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) deviations[i] = values[i] - mean;
  return deviations;
}

export function addScaledInPlace(target: Float64Array, scale: number, values: Float64Array): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += scale * values[i];
  return target;
}

export const scaled = (scale: number, values: Float64Array) =>
  addScaledInPlace(new Float64Array(values.length), scale, values);

/** The indices of the values, from the lowest value up. Equal values keep their order. */
export function ascendingOrder(values: ArrayLike<number>): number[] {
  return Array.from(values, (_, index) => index).sort((left, right) => values[left] - values[right]);
}
