import { join } from 'node:path';
import { expect, test } from 'vitest';
import { command } from '../../../src-main/cli/commands/inspect.ts';
import { parseFlags } from '../../../src-main/cli/flags.ts';

const fixture = (name) =>
  /^[\w-]+\.(csv|xlsx?)$/.test(name) ? join(import.meta.dirname, '../../fixtures/inputs', name) : name;
const inspect = async (line) => command.run(parseFlags(line.split(' ').map(fixture), command.flags));

/** 1,200 × 1,018.774 + 25,000 × 39.232 − 4,000 × 177.495 + 30,000 × 11.112. */
const VALUE = 1_826_708.8;

test.each([
  'pack-1904.xlsx',
  'legacy.xls',
  'custodian.xlsx kurse.csv',
  'values.csv across.xlsx',
  'lots.csv terminal-pairs.xlsx',
  'positions.csv three-headers.csv',
])('inspect %s', async (line) => {
  const { json } = await inspect(line);
  expect(json.asOf).toBe('2025-03-31');
  expect(json.value).toBeCloseTo(VALUE, 4);
});

test('inspect lists what was left out, and warns of what would stop a calculation', async () => {
  const { json } = await inspect('custodian.xlsx prices.csv');
  expect(json.sheets[0].leftOut.map(({ row }) => row)).toEqual([5, 9, 12, 13, 15]);
  expect(json.reconciliation.statedValue).toBeCloseTo(VALUE, 4);
  expect((await inspect('unknown.csv prices.csv')).warnings).toMatchObject([{ instrument: 'ZNTH' }]);
});

test('a flag is for the file or sheet that it names', async () => {
  expect((await inspect('positions.csv prices.csv --columns positions.csv:B=value')).json.value).toBeCloseTo(
    52_200,
    6,
  );
  expect((await inspect('pack.xlsx --skip-sheet Holdings')).json.positions).toEqual([]);
  expect((await inspect('option.csv prices.csv --skip-unsupported')).json.value).toBeCloseTo(3923.2, 6);
});

test.each([
  ['pack.xlsx --skip-sheet Nothing', /no file or sheet "Nothing"/],
  ['positions.csv prices.csv --columns B=value', /which file/],
  ['positions.csv --columns B=size', /cannot take "B=size"/],
  ['positions.csv --date-order first', /--date-order cannot be/],
])('inspect %s is refused', (line, cause) => expect(inspect(line)).rejects.toThrow(cause));
