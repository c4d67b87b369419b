import { expect, test } from 'vitest';
import { reference, relativeError, textbook } from './support.ts';

test.each(reference.members)(
  '$family $shapes agrees with SciPy',
  ({ family, shapes, x, logpdf, cdf, sf, tailMeans = [] }) => {
    const law = textbook(family, shapes);
    x.forEach((at, i) => {
      expect(Math.abs(law.logPdf(at) - logpdf[i])).toBeLessThan(1e-7);
      expect(relativeError(law.cdf(at), cdf[i])).toBeLessThan(1e-6);
      expect(relativeError(law.survival(at), sf[i])).toBeLessThan(1e-6);
      expect(Math.abs(law.quantile(cdf[i]) - at)).toBeLessThan(
        1e-6 * (law.spread + Math.abs(at - law.centre)),
      );
    });
    for (const [p, mean] of tailMeans)
      expect(Math.abs(law.tailMean(p) - mean)).toBeLessThan(
        1e-6 * (law.spread + Math.abs(mean - law.centre)),
      );
  },
);
