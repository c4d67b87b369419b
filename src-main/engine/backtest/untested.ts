import { TEST_KEYS, type Assessment, type TestResult, type Tests } from '#shared/domain/backtest.ts';

/** For a model that gave no forecast at all. */
export function untested(confidence: number, missingDays: number, reason: string): Assessment {
  const test: TestResult = { statistic: null, pValue: null, outcome: 'inconclusive', reason };
  const results = Object.fromEntries(TEST_KEYS.map((key) => [key, test]));
  return {
    confidence,
    observations: 0,
    missingDays,
    exceptions: 0,
    expectedExceptions: 0,
    zone: null,
    basel: null,
    meanVar: null,
    quantileLoss: null,
    fisslerZiegelLoss: null,
    tests: { ...results, binomial: { ...test, exactPValue: null, interval: null } } as Tests,
    verdict: { grade: 'inconclusive', problems: [], summary: 'Not available', detail: reason },
  };
}
