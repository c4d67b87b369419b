import { parseArgs } from 'node:util';
import { z } from 'zod';
import { Refusal } from '#shared/domain/findings.ts';
import { plainWording } from './value-wording.ts';

/** By flag name. A flag with a `value` (its placeholder in --help) takes one; any may be repeated. */
export type FlagSpecs = Record<string, { value?: string; help: string }>;

export function usageError(message: string, remedy = 'See tailmark --help.'): Refusal {
  return new Refusal({ code: 'usage', message, remedy });
}

/** Text to number, where an empty text is no zero. */
export function numeric(schema: z.ZodNumber) {
  return z.string().trim().min(1).transform(Number).pipe(schema);
}

export class Flags {
  readonly #values: Partial<Record<string, (string | boolean)[]>>;

  constructor(values: Partial<Record<string, (string | boolean)[]>>) {
    this.#values = values;
  }

  has(name: string): boolean {
    return this.#values[name] !== undefined;
  }

  /** Every value given, as typed. */
  all(name: string): string[] {
    return (this.#values[name] ?? []).map(String);
  }

  /** The last value given. */
  one<T>(name: string, schema: z.ZodType<T>): T | undefined {
    const text = this.all(name).at(-1);
    return text === undefined ? undefined : check(name, text, schema);
  }

  /** The distinct comma-separated values. */
  list<T>(name: string, schema: z.ZodType<T>): T[] | undefined {
    if (!this.has(name)) return undefined;
    const items = this.all(name).flatMap((text) => text.split(','));
    return [...new Set(items.map((item) => check(name, item.trim(), schema)))];
  }

  /** Each `key=value` given. */
  pairs(name: string): [string, string][] {
    return this.all(name).map((text) => {
      const at = text.indexOf('=');
      if (at < 1) throw usageError(`--${name} takes key=value, not "${text}".`);
      return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
    });
  }
}

function check<T>(name: string, text: string, schema: z.ZodType<T>): T {
  const parsed = schema.safeParse(text, { error: plainWording });
  if (!parsed.success) throw usageError(`--${name} cannot be "${text}". ${parsed.error.issues[0].message}.`);
  return parsed.data;
}

export function parseFlags(args: string[], specs: FlagSpecs): { files: string[]; flags: Flags } {
  const options = Object.fromEntries(
    Object.entries(specs).map(([name, spec]) => [
      name,
      { type: spec.value ? 'string' : 'boolean', multiple: true } as const,
    ]),
  );
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    return { files: positionals, flags: new Flags(values) };
  } catch (error) {
    throw usageError(`${(error as Error).message.replace(/\. To specify a positional.*|\.$/s, '')}.`);
  }
}
