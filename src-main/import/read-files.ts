import Papa from 'papaparse';
import { read, utils } from 'xlsx';
import { INSTRUMENT_TYPES, makePosition } from '#shared/domain/book.ts';
import { toDay } from '#shared/domain/dates.ts';
import type { Imported } from '#shared/domain/imported.ts';

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

const UNIX_EPOCH_SERIAL = 25569;

function sheetsOf({ name, bytes }: InputFile): string[][][] {
  if (/\.csv$/i.test(name))
    return [Papa.parse<string[]>(new TextDecoder().decode(bytes), { skipEmptyLines: true }).data];
  return Object.values(read(bytes).Sheets).map((sheet) =>
    utils.sheet_to_json<(string | number)[]>(sheet, { header: 1, defval: '' }).map((row) => row.map(String)),
  );
}

/** Reads clean tables: one header row, then positions, or a date and a column for each series. */
export function readFiles(files: InputFile[]): Imported {
  const imported: Imported = {
    positions: [],
    positionsDate: null,
    market: { prices: [], rates: [] },
    modelHistories: [],
    warnings: [],
  };
  for (const file of files) {
    for (const [header, ...rows] of sheetsOf(file)) {
      const at = (label: string) => header.indexOf(label);
      if (at('Quantity') > 0) {
        for (const row of rows) {
          const cell = (label: string) => row[at(label)] || null;
          imported.positions.push(
            makePosition({
              id: row[0],
              amount: Number(cell('Quantity')),
              name: cell('Name'),
              currency: cell('Currency'),
              multiplier: Number(cell('Multiplier')) || null,
              type: INSTRUMENT_TYPES.find((type) => type === cell('Type')?.toLowerCase()) ?? 'equity',
            }),
          );
        }
      }
      if (at('Date') !== 0) continue;
      const dayOf = ([date]: string[]) => Number(date) - UNIX_EPOCH_SERIAL || toDay(date);
      const seriesAt = (column: number) => {
        const filled = rows.filter((row) => row[column]);
        return {
          days: Int32Array.from(filled, dayOf),
          values: Float64Array.from(filled, (row) => Number(row[column])),
        };
      };
      if (at('VaR') > 0) {
        const { days, values: pnl } = seriesAt(at('P&L'));
        const es = at('ES') > 0 ? seriesAt(at('ES')).values : null;
        imported.modelHistories.push({ name: file.name, days, pnl, var: seriesAt(at('VaR')).values, es });
        continue;
      }
      for (const [column, id] of [...header.entries()].slice(1)) {
        const pair = /^([A-Z]{3})\/?(USD|EUR|GBP|JPY|CHF)(=X)?$/.exec(id);
        if (pair) imported.market.rates.push({ base: pair[1], quote: pair[2], ...seriesAt(column) });
        else imported.market.prices.push({ id, currency: null, fromReturns: false, ...seriesAt(column) });
      }
    }
  }
  return imported;
}
