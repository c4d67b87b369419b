import type { z } from 'zod';
import {
  dateRangeSchema,
  moveSchema,
  type DateRange,
  type Move,
  type OwnScenarios,
} from '#shared/domain/stress.ts';
import { usageError, type Flags, type FlagSpecs } from './flags.ts';

export const STRESS_FLAGS: FlagSpecs = {
  range: { value: 'FROM..TO', help: 'Also replay from the close of one date to that of another; repeatable' },
  shock: {
    value: 'TARGET=N%',
    help: 'Also a shock: AAPL=-20%, group:Sector:Energy=-30% or currency:EUR=5%; join moves with ";"; repeatable',
  },
  correlated: { help: 'Carry each shock to the other prices and rates by correlation' },
};

function checked<T>(schema: z.ZodType<T>, value: unknown, flag: string, text: string): T {
  const parsed = schema.safeParse(value);
  if (!parsed.success) throw usageError(`--${flag} cannot be "${text}". ${parsed.error.issues[0].message}.`);
  return parsed.data;
}

function parseRange(text: string, index: number): DateRange {
  const ends = text.split('..').map((end) => end.trim());
  if (ends.length !== 2)
    throw usageError(`--range cannot be "${text}".`, 'Write it as 2008-09-12..2008-10-10.');
  const [from, to] = ends;
  return checked(
    dateRangeSchema,
    { key: `range-${index + 1}`, name: `${from} to ${to}`, from, to },
    'range',
    text,
  );
}

/** The percent sign is required, since -0.2 could be meant as a fifth or as a fifth of a percent. */
function parseMove(text: string): Move {
  const parts = /^(.+)=\s*([+-]?(?:\d+\.?\d*|\.\d+))\s*%$/s.exec(text);
  if (!parts)
    throw usageError(`--shock cannot be "${text}".`, 'Write a move with a percent sign, as in AAPL=-20%.');
  const [name, change] = [parts[1].trim(), Number(parts[2]) / 100];
  const [prefix, first, ...rest] = name.split(':');
  const target =
    prefix === 'currency' && first !== undefined
      ? { target: 'currency', currency: [first, ...rest].join(':').toUpperCase() }
      : prefix === 'group' && rest.length > 0
        ? { target: 'group', group: { column: first, value: rest.join(':') } }
        : { target: 'instrument', id: name };
  return checked(moveSchema, { ...target, change }, 'shock', text);
}

export function ownScenariosFromFlags(flags: Flags): OwnScenarios {
  const correlated = flags.has('correlated');
  if (correlated && !flags.has('shock')) throw usageError('--correlated needs a --shock to carry.');
  return {
    ranges: flags.all('range').map(parseRange),
    shocks: flags.all('shock').map((text, index) => ({
      key: `shock-${index + 1}`,
      name: text,
      moves: text.split(';').map((move) => parseMove(move.trim())),
      correlated,
    })),
  };
}
