import type { Finding } from '#shared/domain/findings.ts';
import type { Scenarios } from '../portfolio/scenario-types.ts';

/** The user's data choices, and the warnings about the last `days` scenarios. Every result carries them. */
export function caveatsOf(scenarios: Scenarios, days = scenarios.pnl.length): Finding[] {
  const warnings = days < scenarios.pnl.length ? scenarios.warningsWithin(days) : scenarios.warnings;
  const unsaid = scenarios.summary.choices.filter(
    (choice) => !warnings.some(({ message }) => message.includes(choice)),
  );
  return [...unsaid.map((message) => ({ code: 'choice', message })), ...warnings];
}
