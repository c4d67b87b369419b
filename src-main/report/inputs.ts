import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { z } from 'zod';
import { currencySchema, dataChoicesSchema, positionSchema } from '#shared/domain/book.ts';
import { indexOnOrBefore, toDay, type IsoDate } from '#shared/domain/dates.ts';
import { isSoundSeries, type Market, type Series } from '#shared/domain/market.ts';
import { termsSchema, type ReportInputs } from '#shared/domain/report-inputs.ts';
import { damagedReport } from './stored.ts';

const length = z.number().int().min(1);

/** The first line of the packed inputs. Each series' days and then its values follow it, little-endian. */
const headerSchema = termsSchema.extend({
  format: z.literal(1),
  positions: z.array(positionSchema),
  base: currencySchema,
  value: z.number().positive().nullable(),
  choices: dataChoicesSchema,
  prices: z.array(
    z.object({ id: z.string().min(1), currency: z.string().nullable(), fromReturns: z.boolean(), length }),
  ),
  rates: z.array(z.object({ base: currencySchema, quote: currencySchema, length })),
});

const LARGEST_UNPACKED_BYTES = 1e9;
const NEWLINE = 0x0a;

/** Prices up to the as-of date, in an order that does not depend on how they were imported. */
export function marketUpTo({ prices, rates }: Market, asOf: IsoDate): Market {
  const last = toDay(asOf);
  function cut<T extends Series>(all: T[], nameOf: (series: T) => string): T[] {
    return all
      .map((series) => {
        const end = indexOnOrBefore(series.days, last) + 1;
        return { ...series, days: series.days.subarray(0, end), values: series.values.subarray(0, end) };
      })
      .filter(({ days }) => days.length > 0)
      .sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
  }
  return { prices: cut(prices, ({ id }) => id), rates: cut(rates, ({ base, quote }) => base + quote) };
}

function headerOf({ book, ...terms }: ReportInputs): z.infer<typeof headerSchema> {
  const { positions, base, value, choices, market } = book;
  return {
    format: 1,
    ...terms,
    positions,
    base,
    value,
    choices,
    prices: market.prices.map(({ id, currency, fromReturns, days }) => ({
      id,
      currency,
      fromReturns,
      length: days.length,
    })),
    rates: market.rates.map((rate) => ({ base: rate.base, quote: rate.quote, length: rate.days.length })),
  };
}

function seriesBytes({ prices, rates }: Market): Uint8Array[] {
  return [...prices, ...rates]
    .flatMap(({ days, values }) => [days, values])
    .map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The as-of date counts as it turned out, whether it was named or was simply the last. */
export function fingerprintOf(inputs: ReportInputs, asOf: IsoDate): string {
  const header = { ...headerOf(inputs), settings: { ...inputs.settings, asOf }, snapshotDate: null };
  const hash = createHash('sha256').update(JSON.stringify(header, withSortedKeys));
  for (const bytes of seriesBytes(inputs.book.market)) hash.update(bytes);
  return hash.digest('hex');
}

export function packInputs(inputs: ReportInputs): Uint8Array {
  const header = Buffer.from(`${JSON.stringify(headerOf(inputs))}\n`);
  return gzipSync(Buffer.concat([header, ...seriesBytes(inputs.book.market)]), { level: 1 });
}

function unpack(packed: Uint8Array): ReportInputs {
  const bytes = gunzipSync(packed, { maxOutputLength: LARGEST_UNPACKED_BYTES });
  let at = bytes.indexOf(NEWLINE) + 1;
  const header = headerSchema.parse(JSON.parse(bytes.toString('utf8', 0, at)));
  const take = (size: number) => new Uint8Array(bytes.subarray(at, (at += size))).buffer;

  function withSeries<T extends { length: number }>({ length: count, ...rest }: T) {
    const days = new Int32Array(take(count * Int32Array.BYTES_PER_ELEMENT));
    const values = new Float64Array(take(count * Float64Array.BYTES_PER_ELEMENT));
    if (values.length !== count || !isSoundSeries({ days, values })) throw damagedReport();
    return { ...rest, days, values };
  }

  const { positions, base, value, choices, prices, rates } = header;
  const market = { prices: prices.map(withSeries), rates: rates.map(withSeries) };
  const book = { positions, positionsDate: header.snapshotDate, base, value, choices, market };
  return { ...termsSchema.parse(header), book };
}

/** Refuses anything but the very inputs that the report's fingerprint stands for. */
export function unpackInputs(
  packed: Uint8Array,
  report: { asOf: IsoDate; fingerprint: string },
): ReportInputs {
  try {
    const inputs = unpack(packed);
    if (fingerprintOf(inputs, report.asOf) === report.fingerprint) return inputs;
  } catch {
    throw damagedReport();
  }
  throw damagedReport();
}
