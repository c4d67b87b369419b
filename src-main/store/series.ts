import type { Market, Series } from '#shared/domain/market.ts';
import { alignedBuffer, bytesOf } from './codec.ts';
import type { Database } from './database.ts';

interface Row {
  kind: 'price' | 'returns' | 'rate';
  id: string;
  currency: string | null;
  days: Buffer;
  levels: Buffer;
}

/** Each series is one row of two little-endian blobs: a book of thousands loads in one pass. */
export function seriesRepository(database: Database) {
  return {
    market(portfolioId: number): Market {
      const market: Market = { prices: [], rates: [] };
      const query = database.prepare<[number], Row>(
        'SELECT * FROM series WHERE portfolio_id = ? ORDER BY rowid',
      );
      for (const { kind, id, currency, ...row } of query.iterate(portfolioId)) {
        const days = new Int32Array(alignedBuffer(row.days));
        const values = new Float64Array(alignedBuffer(row.levels));
        if (kind === 'rate') market.rates.push({ base: id.slice(0, 3), quote: id.slice(3), days, values });
        else market.prices.push({ id, currency, fromReturns: kind === 'returns', days, values });
      }
      return market;
    },
    /** Adds these series, each in place of any with its name. */
    put(portfolioId: number, market: Market): void {
      const replace = database.prepare('REPLACE INTO series VALUES (?, ?, ?, ?, ?, ?)');
      const put = (kind: Row['kind'], id: string, currency: string | null, { days, values }: Series) =>
        replace.run(portfolioId, kind, id, currency, bytesOf(days), bytesOf(values));
      for (const price of market.prices)
        put(price.fromReturns ? 'returns' : 'price', price.id, price.currency, price);
      for (const rate of market.rates) put('rate', rate.base + rate.quote, null, rate);
    },
  };
}
