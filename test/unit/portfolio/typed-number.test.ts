import fc from 'fast-check';
import { expect, test } from 'vitest';
import { typedNumbers } from '#shared/typed-number.ts';

test.each([
  ['en-GB', '-1,234.5', -1234.5],
  ['en-GB', '.5', 0.5],
  ['en-IN', '12,34,567', 1234567],
  ['de-DE', '1.234,5', 1234.5],
  ['fr-FR', '−1 234,5', -1234.5],
  ['de-CH', "1'234.5", 1234.5],
  ['en-GB', '1,5', null],
  ['en-GB', '0,125', null],
  ['de-DE', '1.5', null],
  ['en-GB', '12 shares', null],
  ['en-GB', '-', null],
  ['en-GB', '', null],
])('in %s, "%s" is %s', (locale, text, value) => {
  expect(typedNumbers(locale).read(text)).toBe(value);
});

test('a number is read back as it was written, in any locale', () => {
  const locale = fc.constantFrom(
    'en-US',
    'en-IN',
    'de-DE',
    'de-CH',
    'fr-FR',
    'es-ES',
    'sv-SE',
    'ja-JP',
    'ar-EG',
    'he-IL',
  );
  fc.assert(
    fc.property(locale, fc.integer(), fc.integer({ min: 0, max: 8 }), (tag, digits, decimals) => {
      const { read, write } = typedNumbers(tag);
      const value = Number(`${digits}e-${decimals}`);
      expect(read(write(value))).toBe(value);
    }),
    { seed: 5, numRuns: 500 },
  );
});
