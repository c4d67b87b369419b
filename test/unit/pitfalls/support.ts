import { vi } from 'vitest';
import { makePosition } from '#shared/domain/book.ts';
import { main } from '../../../src-main/cli/main.ts';
import { createRandom } from '../../../src-main/engine/math/random.ts';

/** The command line's JSON on the invented book of that name in fixtures/pitfalls. */
export async function tailmark(command, book, ...flags) {
  const files = book.endsWith('.csv') ? [book] : [`${book}-positions.csv`, `${book}-prices.csv`];
  const printed = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  try {
    await main([
      command,
      ...files.map((file) => `test/fixtures/pitfalls/${file}`),
      '--jobs',
      '1',
      '--json',
      ...flags,
    ]);
    const output = JSON.parse(printed.mock.lastCall[0]);
    return { ...output, said: output.warnings.join('\n') };
  } finally {
    printed.mockRestore();
  }
}

/** Invented normal returns. */
export function noise(seed, days, deviation) {
  const random = createRandom(seed);
  return Array.from({ length: days }, () => deviation * random.normal());
}

export function levels(returns, start = 100) {
  const values = [start];
  for (const change of returns) values.push(values.at(-1) * (1 + change));
  return values;
}

export const worth = (id, amount, fields = {}) => makePosition({ id, amount, sizedBy: 'value', ...fields });
