import { Refusal } from '#shared/domain/findings.ts';
import type { Measure } from '#shared/domain/measure.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import { RiskCalculator } from '../../../engine/decisions/risk-calculator.ts';
import { checkOptions } from '../../../engine/methods/registry.ts';
import type { Scenarios } from '../../../engine/portfolio/scenario-types.ts';
import { requireScenarios } from '../../../engine/portfolio/scenarios.ts';
import type { BookSource } from '../../source.ts';

export interface Measuring {
  source: BookSource;
  settings: RiskSettings;
  measure: Measure;
}

const calculators = new WeakMap<Scenarios, Map<string, RiskCalculator>>();
const CALCULATORS_KEPT = 8;

/** Refuses too short a history. A calculator keeps its total, so drilling down simulates nothing again. */
export function calculatorFor(
  scenarios: Scenarios,
  settings: RiskSettings,
  measure: Measure,
): RiskCalculator {
  checkOptions(settings.options);
  requireScenarios(scenarios, settings.window);
  const known = calculators.get(scenarios) ?? new Map<string, RiskCalculator>();
  calculators.set(scenarios, known);
  const key = JSON.stringify([settings, measure.method, measure.confidence, measure.members]);
  const calculator = known.get(key) ?? new RiskCalculator(scenarios, settings, measure);
  if (!known.has(key) && known.size === CALCULATORS_KEPT) known.clear();
  known.set(key, calculator);
  return calculator;
}

/** True for the refusal of a book that is empty or holds only cash in its base currency. */
export function isWithoutRisk(error: unknown): boolean {
  return (
    error instanceof Refusal &&
    error.findings.every(({ code }) => code === 'only-cash' || code === 'no-positions')
  );
}
