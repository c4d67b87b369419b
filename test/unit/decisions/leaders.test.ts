import { expect, test } from 'vitest';
import { leadersOf, undrawnSentence } from '#shared/charts/contributions.ts';
import { english } from '#shared/format.ts';

const bookOf = (components) => ({
  basis: { base: 'USD' },
  rows: components.map((componentVar, index) => ({
    id: `P${index}`,
    componentVar,
    value: 1,
    grossExposure: 1,
  })),
});
const bars = (book) => leadersOf(book, 'var').map(({ component }) => component);

test('the bars of a book with a few large positions add up to its figure', () => {
  const book = bookOf([900, -300, ...Array(18).fill(10)]);
  expect(bars(book)).toEqual([900, ...Array(9).fill(10), -300, 90]);
  expect(undrawnSentence(book, 'var', english)).toBe('');
});

test('a wide book shows its leaders and hedges, and states the rest in place of a bar that would dwarf them', () => {
  const book = bookOf([30, 20, ...Array(1000).fill(10), -1, -4, -3, -2]);
  expect(bars(book)).toEqual([30, 20, ...Array(7).fill(10), -2, -3, -4]);
  // 993 positions of 10, and the hedge of 1.
  expect(undrawnSentence(book, 'var', english)).toBe('The other 994, not drawn, add up to USD\u00a09,929.');
});
