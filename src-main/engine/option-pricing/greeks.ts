import type { Greeks } from '#shared/domain/sensitivities.ts';
import { PERCENT } from '../market/curve.ts';
import type { OptionInputs } from './european.ts';
import type { OptionModel } from './implied-volatility.ts';

/** For one unit of the underlying, in the unit of its price. Each is defined as in `Greeks`. */
export function greeksOf(
  model: OptionModel,
  inputs: OptionInputs,
): Pick<Greeks, 'delta' | 'gamma' | 'vega' | 'theta'> {
  const { spot, years, volatility } = inputs;
  const at = (change: Partial<OptionInputs>) => model({ ...inputs, ...change });
  const step = 0.01 * Math.min(1, volatility * Math.sqrt(years));
  const [now, up, down] = [1, 1 + step, 1 - step].map((factor) => at({ spot: spot * factor }));
  const shift = 0.01 * volatility;
  return {
    delta: (up - down) / (2 * step),
    gamma: (PERCENT * (up - 2 * now + down)) / (step * step),
    vega:
      (PERCENT * (at({ volatility: volatility + shift }) - at({ volatility: volatility - shift }))) /
      (2 * shift),
    theta: at({ years: Math.max(0, years - 1 / 365) }) - now,
  };
}
