import { Refusal } from '#shared/domain/findings.ts';
import type { Measure } from '#shared/domain/measure.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import { Gauge } from '../../../engine/decisions/gauge.ts';
import { checkOptions } from '../../../engine/methods/registry.ts';
import type { Scenarios } from '../../../engine/portfolio/scenario-types.ts';
import { requireScenarios } from '../../../engine/portfolio/scenarios.ts';
import type { BookSource } from '../../source.ts';

export interface Measuring {
  source: BookSource;
  settings: RiskSettings;
  measure: Measure;
}

const gauges = new WeakMap<Scenarios, Map<string, Gauge>>();
const GAUGES_KEPT = 8;

/** Refuses too short a history. A gauge keeps its total, so drilling down does not simulate the book again. */
export function gaugeFor(scenarios: Scenarios, settings: RiskSettings, measure: Measure): Gauge {
  checkOptions(settings.options);
  requireScenarios(scenarios, settings.window);
  const known = gauges.get(scenarios) ?? new Map<string, Gauge>();
  gauges.set(scenarios, known);
  const key = JSON.stringify([settings, measure.method, measure.confidence, measure.members]);
  const gauge = known.get(key) ?? new Gauge(scenarios, settings, measure);
  if (!known.has(key) && known.size === GAUGES_KEPT) known.clear();
  known.set(key, gauge);
  return gauge;
}

/** True for the refusal of a book that is empty or holds only cash in its base currency. */
export function isWithoutRisk(error: unknown): boolean {
  return (
    error instanceof Refusal &&
    error.findings.every(({ code }) => code === 'only-cash' || code === 'no-positions')
  );
}
