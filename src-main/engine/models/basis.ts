import type { MethodOptions } from '#shared/domain/settings.ts';
import type { Fit } from '../estimator.ts';
import { locationScale } from '../law.ts';
import { choiceOption, MEAN_OPTION } from '../options.ts';
import { isUnavailable, type Outcome } from '../outcome.ts';
import { BASIS } from './general-options.ts';
import type { Model, ModelContext } from './model.ts';
import type { Window } from './windows.ts';

export function isRelative(options: MethodOptions): boolean {
  return choiceOption(options, BASIS) === 'relative';
}

/** A mean-relative figure takes the mean out itself, so `mean=zero` must not take it out again. */
export function fittingOptions(options: MethodOptions): MethodOptions {
  return isRelative(options) ? { ...options, [MEAN_OPTION.key]: MEAN_OPTION.default } : options;
}

function measuredFrom(fit: Fit, expectedPnl: number): Fit {
  const { dynamics } = fit;
  return {
    ...fit,
    law: locationScale(fit.law, -expectedPnl, 1),
    params: { ...fit.params, expectedPnl },
    dynamics: dynamics && {
      advance: (value) => measuredFrom(dynamics.advance(value), expectedPnl),
      rerun: (values) => measuredFrom(dynamics.rerun(values), expectedPnl),
    },
  };
}

/** A model's fit on the basis that the options ask for. */
export function onBasis(
  model: Model,
  window: Window,
  fit: Outcome<Fit>,
  context: ModelContext,
): Outcome<Fit> {
  if (isUnavailable(fit) || !isRelative(context.options)) return fit;
  return measuredFrom(
    fit,
    fit.expected ?? context.horizon * (model.expected?.(window) ?? window.sample.moments.mean),
  );
}
