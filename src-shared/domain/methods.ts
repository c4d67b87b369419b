export const METHOD_KINDS = [
  'historical',
  'parametric',
  'tail',
  'volatility',
  'monte-carlo',
  'automatic',
] as const;
export type MethodKind = (typeof METHOD_KINDS)[number];

/** An option as the command line and the options form present it. */
export type OptionSpec = { key: string; label: string; help: string } & (
  | { type: 'choice'; choices: readonly string[]; default: string }
  | { type: 'number'; min: number; max: number; integer?: boolean; default: number | null }
);

export interface MethodInfo {
  id: string;
  label: string;
  kind: MethodKind;
  /** In plain words, for a risk manager. */
  assumes: string;
  misleads: string;
  options: readonly OptionSpec[];
}

export type Params = Record<string, number | string | boolean | null>;

/** One method at one confidence level. Money is in the base currency and a loss is positive. */
export interface ForecastResult {
  method: string;
  label: string;
  kind: MethodKind;
  confidence: number;
  var: number | null;
  es: number | null;
  /** Why `var` or `es` is null. */
  reason?: string;
  params: Params;
  warnings: string[];
}
