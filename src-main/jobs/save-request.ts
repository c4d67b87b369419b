import type { Book } from '#shared/domain/book.ts';
import type { IsoDate } from '#shared/domain/dates.ts';
import { Refusal } from '#shared/domain/findings.ts';
import type { MarketNeed, MarketRequest, Vendor } from '#shared/domain/request.ts';
import { marketNeeds } from '../engine/portfolio/needs.ts';
import { requestFor } from '../import/request/symbols.ts';
import { writeWhole } from '../report/write-whole.ts';

export interface RequestOrder {
  vendor: Vendor;
  to: IsoDate;
  window: number;
}

/** What all these books lack. A series that several want is asked for once, from the earliest date. */
export function requestOf(books: Iterable<Book>, { vendor, to, window }: RequestOrder): MarketRequest {
  const needs = new Map<string, MarketNeed>();
  for (const book of books)
    for (const need of marketNeeds(book, window, to))
      if (need.from < (needs.get(need.id)?.from ?? '9')) needs.set(need.id, need);
  return requestFor([...needs.values()], vendor, to);
}

export async function writeRequest(request: MarketRequest, path: string): Promise<void> {
  if (request.lines.length === 0)
    throw new Refusal({
      code: 'nothing-to-request',
      message: `No market data is lacking up to ${request.to}, so nothing was saved.`,
    });
  const { requestWorkbook } = await import('../report/xlsx/request-workbook.ts');
  await writeWhole(path, await requestWorkbook(request));
}
