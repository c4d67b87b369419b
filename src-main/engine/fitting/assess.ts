import { densityGrid, plottedRanks, plottingPosition } from '#shared/domain/lab-grids.ts';
import type { FamilyCurves, FamilyLevel, FamilyResult, FittedFamily } from '#shared/domain/lab.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import type { Distribution } from './distribution.ts';
import { parameterCount, type Family } from './family.ts';
import { isAtLimit } from './shape.ts';
import { isUnavailable } from '../outcome.ts';
import { tailProbability } from '../sample.ts';
import { fitFamily, type FamilyFit } from './fit-family.ts';
import type { FitSample } from './fit-sample.ts';
import { goodnessOfFit } from './goodness.ts';

export interface AssessRequest extends Pick<RiskSettings, 'confidences' | 'options'> {
  /** Add what the charts draw. */
  curves: boolean;
}

function levelOf({ law, unusable }: FamilyFit, sorted: Float64Array, confidence: number): FamilyLevel {
  if (unusable) return { confidence, var: null, es: null, exceptions: null, reason: unusable };
  const p = tailProbability(confidence);
  const quantile = law.quantile(p);
  const tailMean = law.tailMean(p);
  const exceptions = sorted.reduce((count, x) => count + Number(x < quantile), 0);
  return Number.isFinite(tailMean)
    ? { confidence, var: -quantile, es: -tailMean, exceptions }
    : {
        confidence,
        var: -quantile,
        es: null,
        exceptions,
        reason: 'The loss tail is so heavy that Expected Shortfall is infinite.',
      };
}

function curvesOf(law: Distribution, sorted: Float64Array): FamilyCurves {
  const ranks = plottedRanks(sorted.length);
  return {
    density: densityGrid(sorted).map((x) => Math.exp(law.logPdf(x))),
    quantiles: Float64Array.from(ranks, (rank) => law.quantile(plottingPosition(rank, sorted.length))),
    probabilities: Float64Array.from(ranks, (rank) => law.cdf(sorted[rank])),
  };
}

/** Akaike's and Schwarz's criteria, where the likelihood is one that can be compared with other families'. */
export function informationCriteria(
  logLikelihood: number,
  spiked: boolean,
  fitted: number,
  size: number,
): Pick<FittedFamily, 'aic' | 'bic'> {
  if (spiked || !Number.isFinite(logLikelihood)) return { aic: null, bic: null };
  return { aic: 2 * fitted - 2 * logLikelihood, bic: fitted * Math.log(size) - 2 * logLikelihood };
}

/** Fits one family and says how well it does. */
export function assessFamily(family: Family, data: FitSample, request: AssessRequest): FamilyResult {
  const name = { family: family.id, label: family.label, group: family.group };
  const fit = fitFamily(family, data, request.options);
  if (isUnavailable(fit)) return { ...name, reason: fit.reason };

  const { sorted } = data.sample;
  const { method, converged, shapes, logLikelihood } = fit.warmStart;
  const count = parameterCount(family);
  const possible = Number.isFinite(logLikelihood);
  const names = ['location', 'scale', ...family.shapes.map((shape) => shape.name)];
  return {
    ...name,
    assumes: family.assumes,
    misleads: family.misleads,
    fit: method,
    converged,
    parameterCount: count,
    params: Object.fromEntries(names.map((key) => [key, fit.params[key]])),
    atLimit: family.shapes.filter((shape, i) => isAtLimit(shape, shapes[i])).map((shape) => shape.name),
    logLikelihood: possible ? logLikelihood : null,
    ...informationCriteria(logLikelihood, fit.spiked, count, data.size),
    ...goodnessOfFit(fit.distribution, sorted, count),
    levels: request.confidences.map((confidence) => levelOf(fit, sorted, confidence)),
    warnings: fit.warnings,
    ...(request.curves && { curves: curvesOf(fit.distribution, sorted) }),
  };
}
