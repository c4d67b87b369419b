import type { Distribution } from './distribution.ts';
import type { Estimate, Member, Solver } from './family.ts';
import { minimiseNewton, type Derivatives, type SmoothObjective } from '../math/minimise.ts';
import { collapsed, tiesOutweighTail } from './failures.ts';

/** Sums over a sample of ρ(z) = −ln density and of its derivatives, at z = (x − location)/scale. */
export class KernelSums {
  #loss = 0;
  #product = 1;
  #slope = 0;
  #slopeZ = 0;
  #curve = 0;
  #curveZ = 0;
  #curveZZ = 0;

  add(z: number, loss: number, slope: number, curve: number): void {
    this.#loss += loss;
    this.#slope += slope;
    this.#slopeZ += slope * z;
    this.#curve += curve;
    this.#curveZ += curve * z;
    this.#curveZZ += curve * z * z;
  }

  /** Adds ln(factor ≥ 1) to the loss. A running product spares nearly all the logarithms. */
  addLogOf(factor: number): void {
    this.#product *= factor;
    if (this.#product < 1e150) return;
    this.#loss += Math.log(this.#product);
    this.#product = 1;
  }

  get loss(): number {
    return this.#loss + Math.log(this.#product);
  }

  /** Of mean loss + ln scale, in location (moving z by −`pace` a unit) and ln scale. */
  derivatives(size: number, pace: number): Derivatives {
    const mixed = (pace * (this.#slope + this.#curveZ)) / size;
    return {
      gradient: [(-pace * this.#slope) / size, 1 - this.#slopeZ / size],
      hessian: [
        [(pace * pace * this.#curve) / size, mixed],
        [mixed, (this.#slopeZ + this.#curveZZ) / size],
      ],
    };
  }
}

/** One pass over the sample. Each family writes its own loop, so that the compiler can inline all of it. */
export type Kernel = (values: Float64Array, location: number, scale: number, sums: KernelSums) => void;

/** Serves value and derivatives from one pass, which Newton's method asks for at the same point. */
export function fromOnePass(
  pass: (x: readonly number[]) => { value: number; derivatives(): Derivatives },
): SmoothObjective {
  let last: { x: readonly number[]; result: ReturnType<typeof pass> } | null = null;
  const at = (x: readonly number[]) => {
    if (last?.x !== x) last = { x, result: pass(x) };
    return last.result;
  };
  return { value: (x) => at(x).value, derivatives: (x) => at(x).derivatives() };
}

const UNBOUNDED = { lower: [-Infinity, -Infinity], upper: [Infinity, Infinity] };

function descend(values: Float64Array, kernel: Kernel, start: Member): Estimate {
  const size = values.length;
  const memberAt = (x: readonly number[]) => ({
    location: start.location + start.scale * x[0],
    scale: start.scale * Math.exp(x[1]),
  });
  const objective = fromOnePass((x) => {
    const { location, scale } = memberAt(x);
    const sums = new KernelSums();
    kernel(values, location, scale, sums);
    return { value: sums.loss / size + x[1], derivatives: () => sums.derivatives(size, start.scale / scale) };
  });
  const { x, value, converged } = minimiseNewton(objective, [0, 0], UNBOUNDED);
  const { location, scale } = memberAt(x);
  const logLikelihood = -size * (value + Math.log(start.scale));
  return { location, scale, shapes: [], method: 'likelihood', logLikelihood, converged };
}

/** Newton's method with exact derivatives, for a two-parameter family whose likelihood has one maximum. */
export function locationScaleSolver(
  standard: Distribution,
  kernel: Kernel,
  power?: { tailIndex: number },
): Solver {
  return (data, previous) => {
    if (power && tiesOutweighTail(data, power.tailIndex)) return collapsed(data);
    const { values, moments } = data.sample;
    const warm = previous && descend(values, kernel, previous);
    if (warm?.converged) return warm;
    // Under a light tail an outlier sets the scale; under a power tail it hardly counts.
    const scale = (power ? data.spread : moments.sd) / standard.spread;
    return descend(values, kernel, { location: data.median, scale, shapes: [] });
  };
}
