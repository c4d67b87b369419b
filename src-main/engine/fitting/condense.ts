export interface WeightedPoints {
  values: Float64Array;
  /** Null where every point counts once. */
  weights: Float64Array | null;
  /** The sum of the weights. */
  size: number;
}

type Emit = (value: number, weight: number) => void;

function emitDistinct(bin: Float64Array, emit: Emit): void {
  for (let i = 0, first = 0; i < bin.length; i++) {
    if (bin[i + 1] === bin[i]) continue;
    emit(bin[i], i + 1 - first);
    first = i + 1;
  }
}

/**
 * The three-point Gauss rule of a bin's own values, which keeps their first five moments: its nodes are the
 * roots of their third orthogonal polynomial. False where the values cluster on fewer than three points.
 */
function emitGaussRule(bin: Float64Array, emit: Emit): boolean {
  const count = bin.length;
  let offset = 0;
  for (let i = 0; i < count; i++) offset += bin[i] - bin[0];
  const mean = bin[0] + offset / count;
  const width = bin[count - 1] - bin[0];
  let [second, third, fourth, fifth] = [0, 0, 0, 0];
  for (let i = 0; i < count; i++) {
    const u = (bin[i] - mean) / width;
    const square = u * u;
    second += square;
    third += square * u;
    fourth += square * square;
    fifth += square * square * u;
  }
  const sd = Math.sqrt(second / count);
  const skewness = third / count / sd ** 3;
  const norm = fourth / count / sd ** 4 - skewness * skewness - 1;
  if (!(norm > 1e-3)) return false;

  const last = (fifth / count / sd ** 5 - skewness ** 3 - 2 * skewness) / norm - 2 * skewness;
  // The cubic is u³ − sum·u² + linear·u + last, solved by Viète's trigonometric formula.
  const sum = skewness + last;
  const linear = skewness * last - 1 - norm;
  const radius = Math.sqrt(sum * sum - 3 * linear) / 3;
  const cosine = (2 * sum ** 3 - 9 * sum * linear - 27 * last) / (54 * radius ** 3);
  const angle = Math.acos(Math.max(-1, Math.min(1, cosine))) / 3;
  for (const turn of [1, 2, 0]) {
    const u = sum / 3 + 2 * radius * Math.cos(angle + (2 * Math.PI * turn) / 3);
    emit(mean + width * sd * u, count / (1 + u * u + (u * u - skewness * u - 1) ** 2 / norm));
  }
  return true;
}

/**
 * About a hundred weighted points over which a smooth function sums to what it does over the whole sample.
 * Bins are `step` wide in asinh((x − centre)/core): even within the core and growing in proportion beyond.
 * The two extremes stay as they are, since they decide whether a support covers the sample.
 */
export function condense(sorted: Float64Array, centre: number, core: number, step: number): WeightedPoints {
  const values: number[] = [];
  const weights: number[] = [];
  const emit: Emit = (value, weight) => {
    values.push(value);
    weights.push(weight);
  };
  const last = sorted.length - 1;
  emit(sorted[0], 1);
  for (let start = 1, end = 2; start < last; start = end++) {
    const edge =
      centre + core * Math.sinh(step * (Math.floor(Math.asinh((sorted[start] - centre) / core) / step) + 1));
    const tiedAtCentre = sorted[start] === centre;
    while (end < last && (tiedAtCentre ? sorted[end] === centre : sorted[end] < edge)) end++;
    const bin = sorted.subarray(start, end);
    if (bin.length <= 3 || !emitGaussRule(bin, emit)) emitDistinct(bin, emit);
  }
  emit(sorted[last], 1);
  return { values: Float64Array.from(values), weights: Float64Array.from(weights), size: sorted.length };
}
