import type { Measure } from '#shared/domain/measure.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import { usageError, type Flags, type FlagSpecs } from './flags.ts';
import { SETTINGS_FLAGS, settingsFromFlags } from './settings.ts';

const DEFAULT_METHOD = 'historical';

export const MEASURE_FLAGS: FlagSpecs = {
  ...SETTINGS_FLAGS,
  methods: { value: 'ID', help: `One method id (${DEFAULT_METHOD})` },
  confidence: { value: 'C', help: 'One confidence level, as a fraction (0.99)' },
};

/** For a command that works with one method at one confidence level. */
export function measureFromFlags(flags: Flags): { settings: RiskSettings; measure: Measure } {
  const given = settingsFromFlags(flags);
  const settings = flags.has('methods') ? given : { ...given, methods: [DEFAULT_METHOD] };
  const { methods, confidences } = settings;
  if (methods.length > 1) throw usageError('This command takes one method.', 'Run it once for each.');
  if (confidences.length > 1)
    throw usageError('This command takes one --confidence.', 'Run it once for each.');
  return { settings, measure: { method: methods[0], confidence: confidences[0] } };
}
