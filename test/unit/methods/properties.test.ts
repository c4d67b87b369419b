import { describe, expect, test } from 'vitest';
import { gaussLegendre } from '../../../src-main/engine/math/quadrature.ts';
import { resultAt } from '../../../src-main/engine/models/figures.ts';
import { resolveMethod } from '../../../src-main/engine/methods/registry.ts';
import { isUnavailable } from '../../../src-main/engine/outcome.ts';
import { ALL_METHODS, expectRelativelyClose, holding, QUICK, requestFor, SP500 } from './support.ts';

const RETURNS = SP500.slice(2600, 3000);
const CONFIDENCES = [0.9, 0.95, 0.975, 0.99, 0.995];
const REQUEST = requestFor(RETURNS.length, { confidences: CONFIDENCES, options: QUICK });

/** (1/p)∫₀ᵖ quantile with u = p·t⁸, which tames a power tail. Many panels, as a quantile may have steps. */
function integratedTailMean(law, p, panels) {
  const { nodes, weights } = gaussLegendre(4);
  let sum = 0;
  for (let panel = 0; panel < panels; panel++) {
    nodes.forEach((node, k) => {
      const t = (panel + (node + 1) / 2) / panels;
      sum += (weights[k] / (2 * panels)) * 8 * t ** 7 * law.quantile(p * t ** 8);
    });
  }
  return sum;
}

describe.each(ALL_METHODS)('%s', (id) => {
  const method = resolveMethod(id);
  const fits = new Map();
  function fitAt(amount) {
    if (!fits.has(amount)) fits.set(amount, method.forecast(holding(RETURNS, amount), REQUEST));
    return fits.get(amount);
  }
  const resultsAt = (amount) => CONFIDENCES.map((level) => resultAt(method.info, fitAt(amount), level));

  test('says what it assumes and when it misleads', () => {
    expect(method.info).toMatchObject({
      id,
      assumes: expect.stringMatching(/\.$/),
      misleads: expect.stringMatching(/\.$/),
    });
    expect(structuredClone(method.info)).toEqual(method.info);
  });

  test('gives a VaR on ordinary returns, with an ES no smaller or a reason for none', () => {
    for (const result of resultsAt(1)) {
      expect(result.var, result.reason).toBeGreaterThan(0);
      if (result.es === null) expect(result.reason).toMatch(/\.$/);
      else expect(result.es).toBeGreaterThanOrEqual(result.var);
    }
  });

  test('has a VaR that rises with confidence, unless it warns that it may not', () => {
    const results = resultsAt(1);
    results.slice(1).forEach((result, lower) => {
      const flagged = result.warnings.some((warning) => /not monotone|they cross/.test(warning));
      expect(flagged || result.var >= results[lower].var).toBe(true);
    });
  });

  test.each([1e-6, 1e9])('scales with a book %s times the size', (amount) => {
    const unit = resultsAt(1);
    resultsAt(amount).forEach((result, level) => {
      expectRelativelyClose(result.var / amount, unit[level].var, 1e-6);
      if (unit[level].es === null) expect(result.es).toBeNull();
      else expectRelativelyClose(result.es / amount, unit[level].es, 1e-6);
    });
  });

  // CAViaR fits single quantiles, and has no distribution to integrate or invert.
  test.skipIf(id === 'caviar')(
    'has one law: ES integrates the quantile, and the distribution function inverts it',
    () => {
      const fit = fitAt(1);
      expect(isUnavailable(fit)).toBe(false);
      const { law } = fit;
      const p = 0.0333;
      const edge = law.quantile(p);
      expect(law.cdf(edge + 1e-9)).toBeGreaterThan(p - 1e-8);
      expect(law.cdf(edge - 1e-9)).toBeLessThan(p + 1e-8);
      if (law.tailMean(p) === -Infinity) {
        // The mean diverges only if u·quantile(u) does not vanish.
        expect(-1e-8 * law.quantile(1e-8)).toBeGreaterThan(-0.5e-5 * law.quantile(1e-5));
      } else {
        const smooth = method.info.kind === 'parametric';
        expectRelativelyClose(integratedTailMean(law, p, smooth ? 8 : 1000), law.tailMean(p), 1e-3);
      }
    },
  );
});
