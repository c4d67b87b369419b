import { z } from 'zod';
import { isoDateSchema } from '#shared/domain/dates.ts';
import {
  confidenceSchema,
  DEFAULT_SETTINGS,
  methodIdSchema,
  riskSettingsSchema,
  windowSchema,
  type RiskSettings,
  type ScenarioSettings,
} from '#shared/domain/settings.ts';
import { numeric, usageError, type Flags, type FlagSpecs } from './flags.ts';

export const SETTINGS_FLAGS: FlagSpecs = {
  'as-of': { value: 'DATE', help: 'Use prices up to this date (YYYY-MM-DD); the last by default' },
  from: { value: 'DATE', help: 'Use prices from this date on' },
  to: { value: 'DATE', help: 'Use prices up to this date' },
  methods: { value: 'A,B', help: 'Method ids; a default set otherwise' },
  confidence: { value: 'C,D', help: 'Confidence levels, as fractions (0.99)' },
  window: { value: 'N', help: 'Days in the estimation window (500)' },
  horizon: { value: 'H', help: 'Days ahead (1)' },
  refit: { value: 'K', help: 'In a backtest, estimate parameters every K-th day (1)' },
  returns: { value: 'KIND', help: 'simple or log (simple)' },
  seed: { value: 'N', help: 'Seed of every simulation (1)' },
  set: { value: 'KEY=VALUE', help: 'A method option; repeatable' },
};

const { shape } = riskSettingsSchema;

export function scenarioSettingsFromFlags(flags: Flags): ScenarioSettings {
  const ends = [flags.one('as-of', isoDateSchema), flags.one('to', isoDateSchema)].filter(
    (end) => end !== undefined,
  );
  const asOf = ends.sort().at(0) ?? null;
  const from = flags.one('from', isoDateSchema) ?? null;
  if (from && asOf && from > asOf) throw usageError(`--from ${from} is after the last date, ${asOf}.`);
  return { from, asOf, returns: flags.one('returns', shape.returns) ?? DEFAULT_SETTINGS.returns };
}

export function windowsFromFlags(flags: Flags): number[] {
  return flags.list('window', numeric(windowSchema)) ?? [DEFAULT_SETTINGS.window];
}

/** With `severalWindows`, the settings carry the longest of them. */
export function settingsFromFlags(flags: Flags, { severalWindows = false } = {}): RiskSettings {
  const windows = windowsFromFlags(flags);
  if (windows.length > 1 && !severalWindows) throw usageError('This command takes one --window.');
  const options = flags
    .pairs('set')
    .map(([key, text]) => [key, numeric(z.number()).safeParse(text).data ?? text] as const);
  return {
    ...scenarioSettingsFromFlags(flags),
    methods: flags.list('methods', methodIdSchema) ?? DEFAULT_SETTINGS.methods,
    confidences: flags.list('confidence', numeric(confidenceSchema)) ?? DEFAULT_SETTINGS.confidences,
    window: Math.max(...windows),
    horizon: flags.one('horizon', numeric(shape.horizon)) ?? DEFAULT_SETTINGS.horizon,
    refit: flags.one('refit', numeric(shape.refit)) ?? DEFAULT_SETTINGS.refit,
    seed: flags.one('seed', numeric(shape.seed)) ?? DEFAULT_SETTINGS.seed,
    options: Object.fromEntries(options),
  };
}
