// Invented P&L from a known process, with right and wrong models of it: for the size and power of the tests.
import { TEST_KEYS } from '#shared/domain/backtest.ts';
import { assess } from '../../src-main/engine/backtest/assess.ts';
import { tailShape } from '../../src-main/engine/backtest/tail-shape.ts';
import { locationScale, type Law } from '../../src-main/engine/law.ts';
import { STANDARD_NORMAL } from '../../src-main/engine/math/normal.ts';
import { createRandom } from '../../src-main/engine/math/random.ts';
import { studentTLaw } from '../../src-main/engine/math/student-t.ts';
import { tailProbability } from '../../src-main/engine/sample.ts';

const NU = 5;
const UNIT_SCALE = Math.sqrt((NU - 2) / NU);
const SHOCKS = locationScale(studentTLaw(NU), 0, UNIT_SCALE);
const GARCH = { omega: 0.02, alpha: 0.1, beta: 0.88 };
const BURN_IN = 200;

/** GARCH(1,1) with unit-variance t shocks. */
export function simulateMarket(size: number, seed: number): { pnl: Float64Array; volatility: Float64Array } {
  const random = createRandom(seed, size);
  const volatility = new Float64Array(BURN_IN + size);
  let variance = 1;
  const pnl = volatility.map((_, day) => {
    volatility[day] = Math.sqrt(variance);
    const value =
      (volatility[day] * UNIT_SCALE * random.normal()) / Math.sqrt((2 * random.gamma(NU / 2)) / NU);
    variance = GARCH.omega + GARCH.alpha * value ** 2 + GARCH.beta * variance;
    return value;
  });
  return { pnl: pnl.subarray(BURN_IN), volatility: volatility.subarray(BURN_IN) };
}

type Market = ReturnType<typeof simulateMarket>;

/** Each gives a standard law and the daily scale of it. */
const MODELS = {
  right: ({ volatility }) => ({ law: SHOCKS, scales: volatility }),
  /** A fifth too low. */
  low: ({ volatility }) => ({ law: SHOCKS, scales: volatility.map((value) => 0.8 * value) }),
  halved: ({ volatility }) => ({ law: SHOCKS, scales: volatility.map((value) => 0.5 * value) }),
  /** One VaR for all days, set with hindsight so that the count is right. */
  static: ({ pnl }, p) => {
    const scale = pnl.toSorted()[Math.round(p * pnl.length)] / SHOCKS.quantile(p);
    return { law: SHOCKS, scales: pnl.map(() => scale) };
  },
  /** The right VaR with a normal tail beyond it. */
  thin: ({ volatility }, p) => ({
    law: locationScale(STANDARD_NORMAL, 0, SHOCKS.quantile(p) / STANDARD_NORMAL.quantile(p)),
    scales: volatility,
  }),
} satisfies Record<string, (market: Market, p: number) => { law: Law; scales: Float64Array }>;
export type ModelName = keyof typeof MODELS;

function assessModel(name: ModelName, market: Market, confidence: number) {
  const p = tailProbability(confidence);
  const { law, scales } = MODELS[name](market, p);
  const [valueAtRisk, es] = [-law.quantile(p), -law.tailMean(p)];
  // The tests read the distribution function only in the tail.
  const pit = market.pnl.map((value, day) =>
    value < -valueAtRisk * scales[day] ? law.cdf(value / scales[day]) : 1,
  );
  const record = {
    confidence,
    pnl: market.pnl,
    var: scales.map((scale) => scale * valueAtRisk),
    es: {
      values: scales.map((scale) => scale * es),
      shapes: [tailShape(law, p)].filter((shape) => shape !== null),
    },
    pit: { values: pit, resolution: 1e-6 },
  };
  return assess(record, 1);
}

/** The share of histories on which each test rejects, and on which its `pValue` alone is under 5%. */
export function rejectionRates(name: ModelName, size: number, confidence: number, histories: number) {
  const all = Array.from({ length: histories }, (_, seed) =>
    assessModel(name, simulateMarket(size, seed), confidence),
  );
  const share = (holds: (assessment: (typeof all)[number]) => boolean) =>
    all.filter(holds).length / histories;
  const byTest = (holds: (test: (typeof all)[number]['tests']['kupiec']) => boolean) =>
    Object.fromEntries(TEST_KEYS.map((key) => [key, share(({ tests }) => holds(tests[key]))]));
  return {
    rejects: byTest(({ outcome }) => outcome === 'reject'),
    byPValue: byTest(({ pValue }) => pValue !== null && pValue < 0.05),
    fails: share(({ verdict }) => verdict.grade === 'fail'),
  };
}
