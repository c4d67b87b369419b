// Expected texts are written out by hand from CLDR's patterns for en-GB and de-DE.
import { expect, test } from 'vitest';
import { createFormatter, english } from '#shared/format.ts';

test.each([
  ['ALDR falls 28% on 2022-12-05, from 357 to 258.', 'ALDR falls 28% on 5 Dec 2022, from 357 to 258.'],
  ['From 2020-02-19 to 2020-03-23 (2020-03-16).', 'From 19 Feb 2020 to 23 Mar 2020 (16 Mar 2020).'],
  [
    'BUND 2030-02-15 and OAT 0.5% 2031-05-25 start on 2021-01-04.',
    'BUND 2030-02-15 and OAT 0.5% 2031-05-25 start on 4 Jan 2021.',
  ],
  ['Use --from 2020-01-02.', 'Use --from 2020-01-02.'],
  ['The cell holds "2020-01-02".', 'The cell holds "2020-01-02".'],
  ['There is no 2025-02-31.', 'There is no 2025-02-31.'],
])('the dates of a sentence are the reader’s, and nothing else is changed: %s', (text, shown) => {
  expect(english.datesIn(text)).toBe(shown);
});

test('a name that holds a date stays as the user wrote it', () => {
  const name = 'Note due 2030-01-15';
  expect(createFormatter('de-DE').datesIn(`${name} jumps on 2024-03-01.`, name)).toBe(
    `${name} jumps on 1. März 2024.`,
  );
});

test('a small share is not rounded to nothing', () => {
  expect([0.456, 0.0456, 0.00224, -0.00224, 0].map(english.share)).toEqual([
    '46%',
    '4.6%',
    '0.22%',
    '−0.22%',
    '0%',
  ]);
});
