import type { Finding } from '#shared/domain/findings.ts';
import type { OptionSpec } from '#shared/domain/methods.ts';
import type { MethodOptions } from '#shared/domain/settings.ts';

function accepts(spec: OptionSpec, value: string | number): boolean {
  if (spec.type === 'choice') return spec.choices.some((choice) => choice === value);
  if (typeof value !== 'number' || (spec.integer && !Number.isInteger(value))) return false;
  return value >= spec.min && value <= spec.max;
}

function allowed(spec: OptionSpec): string {
  if (spec.type === 'choice') return `one of ${spec.choices.join(', ')}`;
  return `a ${spec.integer ? 'whole ' : ''}number from ${spec.min} to ${spec.max}`;
}

/** One finding for each option that no spec names or whose value its spec does not allow. */
export function optionFindings(options: MethodOptions, specs: ReadonlyMap<string, OptionSpec>): Finding[] {
  return Object.entries(options).flatMap(([key, value]): Finding[] => {
    const spec = specs.get(key);
    if (!spec) {
      const remedy = `The options are ${[...specs.keys()].sort().join(', ')}.`;
      return [{ code: 'unknown-option', message: `There is no option "${key}".`, remedy }];
    }
    if (accepts(spec, value)) return [];
    const message = `The option ${key} cannot be "${value}".`;
    return [{ code: 'bad-option', message, remedy: `It takes ${allowed(spec)}.` }];
  });
}
