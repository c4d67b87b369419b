import { exceptionIndices, type Assessment, type Tests } from '#shared/domain/backtest.ts';
import { meanOf } from '../math/vectors.ts';
import { isUnavailable, unavailable, type Outcome } from '../outcome.ts';
import { tailCount, tailProbability } from '../sample.ts';
import { binomialTest, conditionalCoverageTest, independenceTest, kupiecTest } from './coverage.ts';
import { durationTest, timeBetweenFailuresTest, timeUntilFirstFailureTest } from './durations.ts';
import { dynamicQuantileTest } from './dynamic-quantile.ts';
import type { Exceptions } from './exceptions.ts';
import { fisslerZiegelLosses, quantileLosses } from './losses.ts';
import { notDefined } from './outcomes.ts';
import { nullModel, type NullModel } from './null-model.ts';
import { noShortfallTests, shortfallTests } from './shortfall-tests.ts';
import { impliedTailShapes, type TailShape } from './tail-shape.ts';
import { berkowitzTest, duEscancianoTest, tailPath } from './tail-tests.ts';
import { baselOf, zoneOf } from './traffic-light.ts';
import { untested } from './untested.ts';
import { verdictOf } from './verdict.ts';

/** A model's daily forecasts beside what happened. A loss is positive in VaR and ES. */
export interface TrackRecord {
  confidence: number;
  pnl: Float64Array;
  /** NaN on a day without a forecast. */
  var: Float64Array;
  /** With the tails of some of the forecasts, oldest first; without any, they are inferred from VaR and ES. */
  es: Outcome<{ values: Float64Array; shapes: TailShape[] }>;
  /** The forecast distribution function at each day's P&L, and the smallest probability that it resolves. */
  pit: Outcome<{ values: Float64Array; resolution: number }>;
}

/** The days either side of a gap are tested as neighbours. */
function withoutGaps(record: TrackRecord): TrackRecord {
  if (record.var.every(Number.isFinite)) return record;
  const kept = (values: Float64Array) => values.filter((_, day) => Number.isFinite(record.var[day]));
  const { es, pit } = record;
  return {
    confidence: record.confidence,
    pnl: kept(record.pnl),
    var: kept(record.var),
    es: isUnavailable(es) ? es : { ...es, values: kept(es.values) },
    pit: isUnavailable(pit) ? pit : { ...pit, values: kept(pit.values) },
  };
}

function testableEs({ es, var: valueAtRisk }: TrackRecord, p: number): TrackRecord['es'] {
  if (isUnavailable(es)) return es;
  const { values, shapes } = es;
  if (values.includes(Infinity)) return unavailable('The ES is infinite on some days or all.');
  if (values.some(Number.isNaN)) return unavailable('The ES is missing on some days or all.');
  if (values.some((value) => value <= 0)) return unavailable('The ES is not a loss on some days or all.');
  return { values, shapes: shapes.length > 0 ? shapes : impliedTailShapes(valueAtRisk, values, p) };
}

function distributionTests({ pit }: TrackRecord, p: number, model: NullModel) {
  if (isUnavailable(pit) || pit.values.some(Number.isNaN)) {
    const result = notDefined(
      isUnavailable(pit)
        ? pit.reason
        : 'This test needs a whole forecast distribution for every day, which the method does not give.',
    );
    return { duEscanciano: result, berkowitz: result };
  }
  const path = tailPath(pit.values, p);
  return {
    duEscanciano: duEscancianoTest(path, model),
    berkowitz: berkowitzTest(path, pit.resolution, model),
  };
}

/** Every test, the traffic lights, the losses and the verdict. `seed` fixes the simulated p-values. */
export function assess(whole: TrackRecord, seed: number): Assessment {
  const record = withoutGaps(whole);
  const { confidence, pnl } = record;
  const size = pnl.length;
  const missingDays = whole.pnl.length - size;
  if (size === 0) return untested(confidence, missingDays, 'There is no forecast to test.');

  const p = tailProbability(confidence);
  const days = exceptionIndices(pnl, record.var);
  const exceptions: Exceptions = { size, p, days };
  const model = nullModel(size, p, seed);
  const es = testableEs(record, p);
  const dynamic = dynamicQuantileTest(exceptions, record.var, model);
  const tests: Tests = {
    binomial: binomialTest(exceptions, model),
    kupiec: kupiecTest(exceptions, model),
    independence: independenceTest(exceptions, model),
    conditionalCoverage: conditionalCoverageTest(exceptions, model),
    timeUntilFirstFailure: timeUntilFirstFailureTest(exceptions, model),
    timeBetweenFailures: timeBetweenFailuresTest(exceptions, model),
    duration: durationTest(exceptions, model),
    dynamicQuantile: dynamic.result,
    ...(isUnavailable(es)
      ? noShortfallTests(es.reason)
      : shortfallTests(
          exceptions,
          days.map((day) => -pnl[day] / es.values[day]),
          es.shapes,
          model,
        )),
    ...distributionTests(record, p, model),
  };
  return {
    confidence,
    observations: size,
    missingDays,
    exceptions: days.length,
    expectedExceptions: tailCount(size, p),
    zone: zoneOf(exceptions, model.counts),
    basel: baselOf(confidence, whole.pnl, whole.var),
    meanVar: meanOf(record.var),
    quantileLoss: meanOf(quantileLosses(pnl, record.var, p)),
    fisslerZiegelLoss: isUnavailable(es) ? null : meanOf(fisslerZiegelLosses(pnl, record.var, es.values, p)),
    tests,
    verdict: verdictOf({ exceptions, missingDays, tests, parts: dynamic.parts }),
  };
}
