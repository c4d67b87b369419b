import { describe, expect, it } from 'vitest';
import { ES_TESTS, TEST_KEYS } from '#shared/domain/backtest.ts';
import { rejectionRates } from '../../../scripts/lib/simulated-models.ts';

const [DAYS, CONFIDENCE] = [1000, 0.975];

describe('a right model', () => {
  const histories = 600;
  const { rejects } = rejectionRates('right', DAYS, CONFIDENCE, histories);
  const margin = 3 * Math.sqrt((0.05 * 0.95) / histories);

  it.each(TEST_KEYS)('is rejected by %s at about 5%%', (key) => {
    expect(rejects[key]).toBeLessThan(0.05 + margin);
    // Tests of counts cannot spend their whole level; the simulated tests of ES can.
    expect(rejects[key]).toBeGreaterThan(ES_TESTS.includes(key) ? 0.05 - margin : 0.01);
  });
});

it.each([
  [
    'low',
    ['binomial', 'kupiec', 'conditionalCoverage', 'timeBetweenFailures', 'acerbiSzekelyZ2', 'duEscanciano'],
  ],
  ['static', ['independence', 'duration', 'dynamicQuantile']],
  ['thin', ['acerbiSzekelyZ1', 'mcNeilFrey', 'berkowitz']],
])('the %s model is rejected far more often by the tests that look for its fault', (model, keys) => {
  const { rejects } = rejectionRates(model, DAYS, CONFIDENCE, 100);
  for (const key of keys) expect(rejects[key], key).toBeGreaterThan(0.2);
});

it('the time until the first failure, which is one observation, notices a gross error', () => {
  const { rejects } = rejectionRates('halved', 250, 0.99, 200);
  expect(rejects.timeUntilFirstFailure).toBeGreaterThan(0.15);
});
