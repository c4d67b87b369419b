import { gzipSync } from 'node:zlib';
import { encode } from '../codec.ts';
import { PORTFOLIO_DOCUMENTS } from '../portfolio-documents.ts';
import type { Store } from '../store.ts';
import { FILE_FORMAT, type Header } from './format.ts';

/** Results are left out: the same inputs and seed give the same figures again. */
export function packPortfolio(store: Store, portfolioId: number): Uint8Array {
  const { name, base, value, invented } = store.portfolios.get(portfolioId);
  const header: Header = { tailmark: 'portfolio', format: FILE_FORMAT, name, base, value, invented };
  const { prices, rates, curves } = store.series.market(portfolioId);
  const records = [
    ...store.snapshots
      .dates(portfolioId)
      .map((date) => ({ type: 'snapshot', date, positions: store.snapshots.positions(portfolioId, date) })),
    ...prices.map((price) => ({ type: 'price', ...price })),
    ...rates.map((rate) => ({ type: 'rate', ...rate })),
    ...curves.map((curve) => ({ type: 'curve', ...curve })),
    ...PORTFOLIO_DOCUMENTS.map((type) => ({
      type: 'document',
      name: type.name,
      content: store.documents.get(portfolioId, type),
    })),
    ...store.reports.rows(portfolioId).map((row) => ({ type: 'report', ...row })),
  ];
  const lines = [header, ...records, { type: 'end', records: records.length }];
  return gzipSync(Buffer.concat(lines.map((line) => Buffer.from(`${encode(line)}\n`))), { level: 3 });
}
