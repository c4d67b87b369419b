import { FIT_TESTS, type BootstrapResult, type FitTest, type Goodness } from '#shared/domain/lab.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import { parameterCount, type Family } from './family.ts';
import { createRandom } from '../math/random.ts';
import { isUnavailable } from '../outcome.ts';
import { sampleOf } from '../sample.ts';
import { fitFamily } from './fit-family.ts';
import { FitSample } from './fit-sample.ts';
import { goodnessOfFit } from './goodness.ts';

export interface BootstrapRequest extends Pick<RiskSettings, 'options' | 'seed'> {
  replicates: number;
}

/**
 * Parametric bootstrap p-values: samples are drawn from the fit and refitted, so that their statistics are
 * flattered by fitting as much as the real sample's. The real sample counts as one more draw.
 */
export function bootstrapFamily(
  family: Family,
  data: FitSample,
  { options, seed, replicates }: BootstrapRequest,
  progress?: (fraction: number) => void,
): BootstrapResult {
  const fit = fitFamily(family, data, options);
  if (isUnavailable(fit)) {
    return {
      family: family.id,
      replicates: 0,
      pValues: { leftTailAd: null, ad: null, ks: null, chiSquared: null },
    };
  }
  const count = parameterCount(family);
  const simulated: Goodness[] = [];
  for (let replicate = 0; replicate < replicates; replicate++) {
    const random = createRandom(seed, replicate);
    const draws = new FitSample(
      sampleOf(data.sample.values.map(() => fit.distribution.quantile(random.uniform()))),
    );
    const refit = fitFamily(family, draws, options, fit.warmStart);
    if (!isUnavailable(refit)) simulated.push(goodnessOfFit(refit.distribution, draws.sample.sorted, count));
    progress?.((replicate + 1) / replicates);
  }

  const observed = goodnessOfFit(fit.distribution, data.sample.sorted, count);
  const pValue = (test: FitTest) => {
    const size = (goodness: Goodness) => goodness[test].statistic ?? Infinity;
    const asLarge = simulated.filter((goodness) => size(goodness) >= size(observed)).length;
    return simulated.length < replicates / 2 ? null : (1 + asLarge) / (1 + simulated.length);
  };
  const [leftTailAd, ad, ks, chiSquared] = FIT_TESTS.map(pValue);
  return { family: family.id, replicates: simulated.length, pValues: { leftTailAd, ad, ks, chiSquared } };
}
