import { expect, test } from 'vitest';
import { NO_CHOICES } from '#shared/domain/book.ts';
import { memorySource } from '../../../src-main/jobs/source.ts';

test("a book in memory keeps its content, and a thread's copy of it shares the series", () => {
  const days = Int32Array.of(1, 2, 3);
  const price = (id, ...values) => ({
    id,
    currency: null,
    fromReturns: false,
    days,
    values: Float64Array.from(values),
  });
  const rate = { base: 'EUR', quote: 'USD', days: Int32Array.of(2), values: Float64Array.of(1.1) };
  const market = { prices: [price('A', 10, 11, 12), price('B', 5, 4, 3)], rates: [rate], curves: [] };
  const book = { positions: [], market, base: 'USD', value: null, choices: NO_CHOICES };
  const before = structuredClone(book);

  const sent = structuredClone(memorySource(book)).book;
  expect(sent).toEqual(before);
  expect(sent.market.prices[0].days).toBe(sent.market.prices[1].days);
  book.market.prices[1].values[0] = 6;
  expect(sent.market.prices[1].values[0]).toBe(6);
});
