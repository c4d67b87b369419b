import type { CurveBasis, CurveSeries } from '#shared/domain/curves.ts';
import { allSeries, type Market, type Series } from '#shared/domain/market.ts';
import { alignedBuffer, bytesOf, contentHash } from './codec.ts';
import type { Database } from './database.ts';

interface Row {
  kind: 'price' | 'returns' | 'rate' | 'curve';
  id: string;
  currency: string | null;
  days: Buffer;
  levels: Buffer;
}

/** Unlike REPLACE, it keeps a series' place in the order. */
export const UPSERT_SERIES =
  'ON CONFLICT DO UPDATE SET currency = excluded.currency, days = excluded.days, levels = excluded.levels';

/** In the order of `allSeries`. A curve's tenor has an id such as "USD par 120", in months. */
export function seriesKeys({ prices, rates, curves }: Market): Pick<Row, 'kind' | 'id'>[] {
  return [
    ...prices.map(({ id, fromReturns }) => ({
      kind: fromReturns ? ('returns' as const) : ('price' as const),
      id,
    })),
    ...rates.map(({ base, quote }) => ({ kind: 'rate' as const, id: base + quote })),
    ...curves.map(({ currency, basis, months }) => ({
      kind: 'curve' as const,
      id: `${currency} ${basis} ${months}`,
    })),
  ];
}

function curveOf(id: string): Omit<CurveSeries, keyof Series> {
  const [currency, basis, months] = id.split(' ');
  return { currency, basis: basis as CurveBasis, months: Number(months) };
}

const DROP_UNUSED = `DELETE FROM arrays WHERE hash NOT IN (
  SELECT days FROM series UNION SELECT levels FROM series
  UNION SELECT days FROM replaced_series WHERE days IS NOT NULL UNION SELECT levels FROM replaced_series WHERE days IS NOT NULL)`;

/** Erases the arrays that no portfolio has any more, and that no undo could bring back. */
export const dropUnusedArrays = (database: Database) => void database.exec(DROP_UNUSED);

/** Each series names two little-endian arrays by their content, so portfolios on the same prices share them. */
export function seriesRepository(database: Database) {
  return {
    market(portfolioId: number): Market {
      const market: Market = { prices: [], rates: [], curves: [] };
      const query = database.prepare<[number], Row>(
        `SELECT kind, id, currency, d.bytes AS days, l.bytes AS levels
         FROM (SELECT * FROM series WHERE portfolio_id = ? ORDER BY rowid LIMIT -1)
         CROSS JOIN arrays d ON d.hash = days CROSS JOIN arrays l ON l.hash = levels`,
      );
      for (const { kind, id, currency, ...row } of query.iterate(portfolioId)) {
        const days = new Int32Array(alignedBuffer(row.days));
        const values = new Float64Array(alignedBuffer(row.levels));
        if (kind === 'rate') market.rates.push({ base: id.slice(0, 3), quote: id.slice(3), days, values });
        else if (kind === 'curve') market.curves.push({ ...curveOf(id), days, values });
        else market.prices.push({ id, currency, fromReturns: kind === 'returns', days, values });
      }
      return market;
    },
    /** Adds these series, each in place of any with its name. */
    put(portfolioId: number, market: Market): void {
      const put = database.prepare(`INSERT INTO series VALUES (?, ?, ?, ?, ?, ?) ${UPSERT_SERIES}`);
      const has = database.prepare('SELECT 1 FROM arrays WHERE hash = ?');
      const add = database.prepare('INSERT INTO arrays VALUES (?, ?)');
      function kept(array: ArrayBufferView): string {
        const hash = contentHash(bytesOf(array));
        if (!has.get(hash)) add.run(hash, bytesOf(array));
        return hash;
      }
      const keys = seriesKeys(market);
      for (const [index, series] of allSeries(market).entries()) {
        const { kind, id } = keys[index];
        const currency = market.prices.at(index)?.currency ?? null;
        put.run(portfolioId, kind, id, currency, kept(series.days), kept(series.values));
      }
    },
    /** Puts these series in place of all that the portfolio has. */
    replaceAll(portfolioId: number, market: Market): void {
      database.prepare('DELETE FROM series WHERE portfolio_id = ?').run(portfolioId);
      this.put(portfolioId, market);
    },
    dropUnused: () => dropUnusedArrays(database),
  };
}
