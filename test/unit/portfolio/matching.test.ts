import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matcherFor } from '../../../src-main/engine/market/matching.ts';
import { reviewBook } from '../../../src-main/engine/portfolio/review.ts';
import { bookOf, codes, holding, prices } from './support.ts';

const seriesOf = (ids: string[]) => ids.map((id) => prices(id, [10, 11]));
const match = (id: string, ids: string[], name?: string) => matcherFor(seriesOf(ids))(id, name);

test.each([
  ['aldr ', 'ALDR'],
  ['ALDR', 'ALDR US Equity'],
  ['ALDR', 'ALDR Equity'],
  ['ALDR', 'ALDR.O'],
  ['ALDR', 'aldr.us'],
  ['ALDR', 'aldr_us'],
  ['ALDR', 'NASDAQ:ALDR'],
  ['ALDR', 'ALDR-US'],
  ['ALDR', 'ALDR:xnas'],
  ['ALDR', 'Alder Systems (ALDR)'],
  ['ALDR UW Equity', 'ALDR'],
  ['ALDR US Equity', 'ALDR.OQ'],
  ['BRK/B US Equity', 'BRK-B'],
  ['BP/ LN Equity', 'BP.L'],
  ['BT.A', 'BT.A.L'],
  ['700 HK Equity', '0700.HK'],
  ['SPX Index', '^SPX'],
])('%s finds %s', (id, series) => {
  expect(match(id, [series, 'OTHER']).series?.id).toBe(series);
});

test.each([
  ['RIO.L', 'RIO.AX'],
  ['RIO LN Equity', 'RIO US Equity'],
  ['ALDR.O', 'NYSE:ALDR'],
  ['SAP.DE', 'SAP.F'],
  ['BRK', 'BRK.B'],
  ['BAC', 'BAC-PL'],
  ['BRK.A', 'BRK.B'],
  ['5930', '005930'],
  ['SPX Index', 'SPX LN Equity'],
  ['CL US Equity', 'CL=F'],
  ['ALDR', 'ALDRX'],
  ['USD', 'Alder Systems (USD)'],
  ['constructor', '__proto__'],
])('%s does not find %s', (id, series) => {
  expect(match(id, [series]).series).toBeNull();
});

test('an exact name wins, and two looser ones are an ambiguity that names both', () => {
  expect(match('RIO', ['RIO.L', 'RIO', 'rio'])).toMatchObject({ series: { id: 'RIO' }, by: 'exact' });
  expect(match('RIO', ['RIO.L', 'RIO.AX'])).toEqual({
    series: null,
    ambiguous: true,
    candidates: ['RIO.L', 'RIO.AX'],
  });
  expect(match('RIO LN', ['RIO.L', 'RIO.AX']).series.id).toBe('RIO.L');
});

test('a name is tried last', () => {
  expect(match('US0001', ['ALDER SYSTEMS'], 'Alder Systems')).toMatchObject({ by: 'name' });
});

test('two listings cannot share the series that names neither, until the user says so', () => {
  const positions = [holding('RIO.O', 1), holding('RIO.N', 1)];
  expect(codes(reviewBook(bookOf(positions, seriesOf(['RIO']))).problems)).toEqual([
    'ambiguous-series',
    'ambiguous-series',
  ]);
  const mappings = positions.map(({ id }) => ({ position: id, series: 'RIO' }));
  expect(reviewBook(bookOf(positions, seriesOf(['RIO']), { choices: { mappings } })).problems).toEqual([]);
});

test('a bare id that lands on the series of another position is reported', () => {
  const { warnings } = reviewBook(bookOf([holding('ALDR', 1), holding('ALDR.O', 1)], seriesOf(['ALDR.O'])));
  expect(codes(warnings)).toEqual(['shared-series']);
});

test('any text finds itself, and the order of the series changes no match', () => {
  const id = fc.oneof(fc.string({ minLength: 1 }), fc.stringMatching(/^[ab]{1,2}([. ](L|US|O|B))?$/));
  fc.assert(
    fc.property(fc.uniqueArray(id, { minLength: 1 }), id, (ids, wanted) => {
      expect(match(ids[0], ids).series.id).toBe(ids[0]);
      expect(match(wanted, ids).series?.id).toBe(match(wanted, ids.toReversed()).series?.id);
    }),
    { seed: 2, numRuns: 300 },
  );
});
