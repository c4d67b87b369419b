import { Refusal } from '#shared/domain/findings.ts';
import { beta } from './bounded/beta.ts';
import { johnsonSb } from './bounded/johnson-sb.ts';
import { kumaraswamy } from './bounded/kumaraswamy.ts';
import { pert } from './bounded/pert.ts';
import { powerFunction } from './bounded/power-function.ts';
import { reciprocal } from './bounded/reciprocal.ts';
import { triangular } from './bounded/triangular.ts';
import { uniform } from './bounded/uniform.ts';
import type { Family } from '../fitting/family.ts';
import { burr } from './one-sided/burr.ts';
import { dagum } from './one-sided/dagum.ts';
import { erlang } from './one-sided/erlang.ts';
import { exponential } from './one-sided/exponential.ts';
import { fisherF } from './one-sided/f.ts';
import { fatigueLife } from './one-sided/fatigue-life.ts';
import { frechet } from './one-sided/frechet.ts';
import { gammaFamily } from './one-sided/gamma.ts';
import { generalizedExtremeValue } from './one-sided/generalized-extreme-value.ts';
import { generalizedGamma } from './one-sided/generalized-gamma.ts';
import { generalizedLogistic } from './one-sided/generalized-logistic.ts';
import { generalizedPareto } from './one-sided/generalized-pareto.ts';
import { inverseGaussian } from './one-sided/inverse-gaussian.ts';
import { levy } from './one-sided/levy.ts';
import { logLogistic } from './one-sided/log-logistic.ts';
import { lognormal } from './one-sided/lognormal.ts';
import { lomax } from './one-sided/lomax.ts';
import { nakagami } from './one-sided/nakagami.ts';
import { pareto } from './one-sided/pareto.ts';
import { pearson5 } from './one-sided/pearson-5.ts';
import { pearson6 } from './one-sided/pearson-6.ts';
import { rayleigh } from './one-sided/rayleigh.ts';
import { rice } from './one-sided/rice.ts';
import { wakeby } from './one-sided/wakeby.ts';
import { weibull } from './one-sided/weibull.ts';
import { asymmetricLaplace } from './whole-line/asymmetric-laplace.ts';
import { cauchy } from './whole-line/cauchy.ts';
import { exponentiallyModifiedNormal } from './whole-line/exponentially-modified-normal.ts';
import { gAndH } from './whole-line/g-and-h.ts';
import { generalizedBeta2Exponential } from './whole-line/generalized-beta-2-exponential.ts';
import { generalizedError } from './whole-line/generalized-error.ts';
import { generalizedHyperbolic } from './whole-line/generalized-hyperbolic.ts';
import { generalizedT } from './whole-line/generalized-t.ts';
import { gumbelMax } from './whole-line/gumbel-max.ts';
import { gumbelMin } from './whole-line/gumbel-min.ts';
import { hyperbolic } from './whole-line/hyperbolic.ts';
import { hyperbolicSecant } from './whole-line/hyperbolic-secant.ts';
import { johnsonSu } from './whole-line/johnson-su.ts';
import { jonesFaddy } from './whole-line/jones-faddy.ts';
import { laplace } from './whole-line/laplace.ts';
import { logGammaFamily } from './whole-line/log-gamma.ts';
import { logistic } from './whole-line/logistic.ts';
import { noncentralT } from './whole-line/noncentral-t.ts';
import { normal } from './whole-line/normal.ts';
import { normalInverseGaussian } from './whole-line/normal-inverse-gaussian.ts';
import { normalMixture } from './whole-line/normal-mixture.ts';
import { pearson4 } from './whole-line/pearson-4.ts';
import { sinhArcsinh } from './whole-line/sinh-arcsinh.ts';
import { skewGeneralizedError } from './whole-line/skew-generalized-error.ts';
import { skewLogistic } from './whole-line/skew-logistic.ts';
import { skewNormal } from './whole-line/skew-normal.ts';
import { skewT } from './whole-line/skew-t.ts';
import { skewedGeneralizedT } from './whole-line/skewed-generalized-t.ts';
import { stable } from './whole-line/stable.ts';
import { studentT } from './whole-line/student-t.ts';
import { varianceGamma } from './whole-line/variance-gamma.ts';

export const FAMILIES: readonly Family[] = [
  normal,
  logistic,
  laplace,
  hyperbolicSecant,
  cauchy,
  studentT,
  generalizedError,
  johnsonSu,
  gumbelMin,
  gumbelMax,
  skewNormal,
  skewT,
  skewGeneralizedError,
  jonesFaddy,
  generalizedT,
  skewedGeneralizedT,
  noncentralT,
  asymmetricLaplace,
  normalInverseGaussian,
  hyperbolic,
  generalizedHyperbolic,
  varianceGamma,
  sinhArcsinh,
  pearson4,
  stable,
  normalMixture,
  skewLogistic,
  generalizedBeta2Exponential,
  gAndH,
  exponentiallyModifiedNormal,
  logGammaFamily,
  beta,
  johnsonSb,
  kumaraswamy,
  pert,
  powerFunction,
  triangular,
  uniform,
  reciprocal,
  burr,
  dagum,
  erlang,
  exponential,
  fisherF,
  fatigueLife,
  frechet,
  gammaFamily,
  generalizedGamma,
  inverseGaussian,
  levy,
  logLogistic,
  lognormal,
  nakagami,
  pareto,
  lomax,
  pearson5,
  pearson6,
  rayleigh,
  rice,
  weibull,
  generalizedExtremeValue,
  generalizedLogistic,
  generalizedPareto,
  wakeby,
];

/** An unknown id is refused. */
export function familyById(id: string): Family {
  const family = FAMILIES.find((candidate) => candidate.id === id);
  if (family) return family;
  throw new Refusal({
    code: 'unknown-family',
    message: `There is no family of distributions "${id}".`,
    remedy: `The families are ${FAMILIES.map((known) => known.id).join(', ')}.`,
  });
}
