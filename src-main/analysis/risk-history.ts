import type { IsoDate } from '#shared/domain/dates.ts';
import { NO_POLICY, type Policy } from '#shared/domain/limits.ts';
import { measureOf, type Measure } from '#shared/domain/measure.ts';
import type { HistoryPoint, RiskHistory } from '#shared/domain/risk-history.ts';
import { methodBefore, type MethodRecord, type RiskSettings } from '#shared/domain/settings.ts';
import { splitChange, withMethodChange } from '../engine/decisions/risk-change.ts';
import type { BookSource } from '../jobs/source.ts';
import { run, runAll, stage, type Work } from './work.ts';

/** The positions held on a date. */
export interface DatedSource {
  date: IsoDate;
  source: BookSource;
}

/** Today's basis, and the measure with `auto` settled, so that every date is measured by one method. */
async function today(work: Work, source: BookSource, settings: RiskSettings, measure: Measure) {
  const { basis, warnings } = await run(stage(work, 0, 0.1), 'decisions.limitUse', {
    source,
    settings,
    measure,
    policy: NO_POLICY,
  });
  return { basis, warnings, common: { settings, measure: measureOf(basis), policy: NO_POLICY } };
}

/** `snapshots` ascend and end with the one in use. Where prices go on after it, they add a last point. */
export async function riskHistoryOf(
  work: Work,
  snapshots: DatedSource[],
  settings: RiskSettings,
  measure: Measure,
  policy: Policy,
  methods: MethodRecord = [],
): Promise<RiskHistory> {
  const current = snapshots[snapshots.length - 1];
  const { basis, warnings, common } = await today(work, current.source, settings, measure);
  const stops = snapshots.map(({ date, source }) => ({
    source,
    snapshot: date,
    date: settings.asOf !== null && settings.asOf < date ? settings.asOf : date,
  }));
  if (basis.asOf > current.date)
    stops.push({ source: current.source, snapshot: current.date, date: basis.asOf });

  // Each stop is followed by its positions in the market of the stop before, while the worker has them loaded.
  const inputs = stops.flatMap(({ source, date }, index) => [
    { ...common, source, date, policy },
    ...(index === 0 ? [] : [{ ...common, source, date: stops[index - 1].date }]),
  ]);
  const risks = await runAll(stage(work, 0.1, 1), 'decisions.datedRisk', inputs);
  const own = (index: number) => risks[Math.max(0, 2 * index - 1)];
  const changeTo = (end: number, step = end) => splitChange(own(step - 1), risks[2 * step], own(end));

  const points = stops.map(({ date, snapshot }, index): HistoryPoint => {
    const { value, var: valueAtRisk, es, reason, limits } = own(index);
    const change = index === 0 ? null : changeTo(index);
    return { date, snapshot, value, var: valueAtRisk, es, reason, limits, change };
  });
  const change = snapshots.length < 2 ? null : changeTo(stops.length - 1, snapshots.length - 1);
  const method = methodBefore(methods, current.date, measure.confidence);
  if (!change || method === null || method === measure.method) return { basis, points, change, warnings };
  const { source, date } = stops[snapshots.length - 2];
  const asReported = await run(stage(work, 1, 1), 'decisions.datedRisk', {
    ...common,
    measure: { method, confidence: measure.confidence },
    source,
    date,
  });
  return { basis, points, change: withMethodChange(change, asReported, asReported.label), warnings };
}
