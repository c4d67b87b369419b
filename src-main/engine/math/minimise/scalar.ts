const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;

/** A local minimum on an interval, by Brent's golden sections and parabolas. `tolerance` is absolute, in x. */
export function minimiseScalar(
  f: (x: number) => number,
  lower: number,
  upper: number,
  tolerance = 1e-9,
): { x: number; value: number } {
  const at = (x: number) => {
    const value = f(x);
    return { x, value: Number.isNaN(value) ? Infinity : value };
  };
  let best = at(lower + GOLDEN_SHARE * (upper - lower));
  let second = best;
  let third = best;
  let step = 0;
  let earlierStep = 0;
  for (let iteration = 0; iteration < 200; iteration++) {
    const middle = (lower + upper) / 2;
    const least = 1e-10 * Math.abs(best.x) + tolerance / 3;
    if (Math.abs(best.x - middle) + (upper - lower) / 2 <= 2 * least) break;

    const viaSecond = (best.x - second.x) * (best.value - third.value);
    const viaThird = (best.x - third.x) * (best.value - second.value);
    const vertex =
      ((best.x - second.x) * viaSecond - (best.x - third.x) * viaThird) / (2 * (viaThird - viaSecond));
    const target = best.x + vertex;
    if (
      Math.abs(earlierStep) > least &&
      Math.abs(vertex) < Math.abs(earlierStep) / 2 &&
      target > lower &&
      target < upper
    ) {
      earlierStep = step;
      step =
        Math.min(target - lower, upper - target) < 2 * least ? (best.x < middle ? least : -least) : vertex;
    } else {
      earlierStep = (best.x < middle ? upper : lower) - best.x;
      step = GOLDEN_SHARE * earlierStep;
    }

    const trial = at(best.x + (Math.abs(step) >= least ? step : step < 0 ? -least : least));
    if (trial.value <= best.value) {
      if (trial.x < best.x) upper = best.x;
      else lower = best.x;
      [third, second, best] = [second, best, trial];
    } else {
      if (trial.x < best.x) lower = trial.x;
      else upper = trial.x;
      if (trial.value <= second.value || second === best) [third, second] = [second, trial];
      else if (trial.value <= third.value || third === best || third === second) third = trial;
    }
  }
  return best;
}
