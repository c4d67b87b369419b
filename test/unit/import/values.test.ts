import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toDay, toIso } from '#shared/domain/dates.ts';
import { GridBuilder } from '../../../src-main/import/cells/grid-builder.ts';
import { Cells } from '../../../src-main/import/values/cells.ts';
import { dayOfSerial, parseDate } from '../../../src-main/import/values/dates.ts';
import { parseNumber } from '../../../src-main/import/values/numbers.ts';
import { written } from './support.ts';

const check = (property) => fc.assert(property, { seed: 3, numRuns: 400 });
const days = fc.integer({ min: toDay('1950-01-01'), max: toDay('2049-12-31') });

describe('dates', () => {
  test('are read back under the order that they were written in', () => {
    const patterns = fc.constantFrom(
      ['dd/mm/yyyy', 'dmy'],
      ['d.m.yy', 'dmy'],
      ['m/d/yyyy', 'mdy'],
      ['mm-dd-yy', 'mdy'],
      ['yy/mm/dd', 'ymd'],
      ['yyyy-mm-dd', 'dmy'],
      ['yyyymmdd', 'mdy'],
      ['dd-mmm-yy', 'mdy'],
    );
    const times = fc.constantFrom(
      '',
      ' 00:00',
      ' 23:59:59',
      'T23:00:00Z',
      'T00:00:00.000+09:00',
      ' 4:00 PM',
      ' 16:00:00 EST',
    );
    check(
      fc.property(
        days,
        patterns,
        times,
        (day, [pattern, order], time) => parseDate(written(toIso(day), pattern) + time)?.[order] === day,
      ),
    );
  });

  test('are read as ICU writes them in six languages', () => {
    const formats = ['en-US', 'en-GB', 'de', 'fr', 'es', 'it', 'nl'].flatMap((locale) =>
      (['long', 'short'] as const).map(
        (month) =>
          new Intl.DateTimeFormat(locale, { day: 'numeric', month, year: 'numeric', timeZone: 'UTC' }),
      ),
    );
    check(
      fc.property(
        days,
        fc.constantFrom(...formats),
        (day, format) => parseDate(format.format(day * 86_400_000))?.dmy === day,
      ),
    );
  });

  test.each([
    'Monday, March 31, 2025',
    'Mon 31st Mar 2025',
    'Mo., 31.03.2025',
    '31MAR2025:00:00:00',
    'Mon Mar 31 00:00:00 CET 2025',
    '2025年3月31日',
    'Mar 2025',
    '20250331 160000',
  ])('%s', (text) => {
    expect(toIso(parseDate(text).dmy)).toBe('2025-03-31');
  });

  test.each([
    '2025-02-29',
    '31/31/2025',
    '1.234,56',
    '1,234,567',
    '12.5',
    'May',
    'Q1 2025',
    'MAR 25',
    '7203.T',
    '',
  ])('%j is none', (text) => expect(parseDate(text)).toBeNull());

  test('serials are those that Microsoft documents for 5 July 2011', () => {
    expect(
      [
        dayOfSerial(40729, false),
        dayOfSerial(39267, true),
        dayOfSerial(40729.99, false),
        dayOfSerial(40728.9999999, false),
      ].map(toIso),
    ).toEqual(Array(4).fill('2011-07-05'));
  });
});

describe('numbers', () => {
  const cents = fc.integer({ min: -1e13, max: 1e13 }).map((whole) => whole / 100);

  test('are read as ICU writes them, bare or as money', () => {
    const locales = {
      'en-US': 'point',
      'en-IN': 'point',
      'de-CH': 'point',
      de: 'comma',
      fr: 'comma',
      es: 'comma',
      it: 'comma',
      nl: 'comma',
      sv: 'comma',
    };
    const styles = [
      {},
      { style: 'currency', currency: 'EUR' },
      { style: 'currency', currency: 'USD', currencyDisplay: 'code', currencySign: 'accounting' },
    ];
    const formats = Object.entries(locales).flatMap(([locale, mark]) =>
      styles.map((style) => [new Intl.NumberFormat(locale, { minimumFractionDigits: 2, ...style }), mark]),
    );
    check(
      fc.property(cents, fc.constantFrom(...formats), (value, [format, mark]) => {
        const builder = new GridBuilder();
        builder.addText(format.format(value));
        builder.endRow();
        expect(new Cells(builder.build(), false).number(0, 0, mark)).toBe(value + 0);
      }),
    );
  });

  test('kept in a grid give their text back, and mean what the parser says', () => {
    check(
      fc.property(fc.stringMatching(/^-?\d{1,17}([.,]\d{1,4})?$/), (text) => {
        const builder = new GridBuilder();
        builder.addText(text);
        builder.endRow();
        const cells = new Cells(builder.build(), false);
        expect(cells.text(0, 0)).toBe(text);
        for (const mark of ['point', 'comma'] as const)
          expect(cells.number(0, 0, mark)).toBe(parseNumber(text)?.[mark] ?? NaN);
      }),
    );
  });

  test.each([
    ['(1,200.50)', -1200.5],
    ['$(5)', -5],
    ['1200.5-', -1200.5],
    ['−7', -7],
    ['+7', 7],
    ['12.5%', 0.125],
    ['(3.1)%', -0.031],
    ['1.5E+06', 1.5e6],
    ['.5', 0.5],
    ["1'200.--", 1200],
    ['39.2p', 39.2],
  ])('%s', (text, value) => {
    expect(parseNumber(text).point).toBe(value);
  });

  test.each([
    '1,23,4',
    '1.2.3',
    '3.02M',
    '99-16',
    '--5',
    '(5',
    '1e999',
    '0x10',
    '5 shares',
    '12 34',
    'Infinity',
  ])('%j is none', (text) => expect(parseNumber(text)).toBeNull());

  test('no text makes a parser throw, or gives an infinity', () => {
    check(
      fc.property(
        fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(/^[-+(). ,'%$eE\d/:T]{0,24}$/)),
        (text) => {
          const readings = { ...parseNumber(text), ...parseDate(text) };
          return Object.values(readings).every((value) => value !== Infinity && value !== -Infinity);
        },
      ),
    );
  });
});
