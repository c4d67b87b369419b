import { extname, resolve } from 'node:path';
import { localToday } from '#shared/domain/dates.ts';
import { vendorSchema } from '#shared/domain/request.ts';
import { requestTable } from '#shared/tables/request.ts';
import { requestOf, writeRequest } from '../../jobs/save-request.ts';
import { BOOK_FLAGS, readBook } from '../book.ts';
import type { Command } from '../command.ts';
import { usageError } from '../flags.ts';
import { SETTINGS_FLAGS, settingsFromFlags } from '../settings.ts';

export const command: Command = {
  flags: {
    vendor: {
      value: 'NAME',
      help: 'excel (STOCKHISTORY), bloomberg, lseg, or list for one without formulas (excel)',
    },
    to: { value: 'DATE', help: 'Ask for the days up to this date (today)' },
    'as-of': { value: 'DATE', help: 'The same as --to' },
    window: SETTINGS_FLAGS.window,
    ...BOOK_FLAGS,
  },
  async run(invocation) {
    const { flags, files } = invocation;
    const vendor = flags.one('vendor', vendorSchema) ?? 'excel';
    const { window, asOf } = settingsFromFlags(flags);
    const path = flags.all('out').at(-1);
    if (path !== undefined && files.some((file) => resolve(file) === resolve(path)))
      throw usageError(`--out would overwrite the input ${path}.`, 'Choose another name.');
    const { book, warnings } = await readBook(invocation);
    const request = requestOf([book], { vendor, window, to: asOf ?? localToday() });
    const written = path !== undefined && extname(path).toLowerCase() === '.xlsx';
    if (written) await writeRequest(request, path);
    const series = request.lines.map(({ need: { id, kind, from }, label, symbol }) => ({
      id,
      kind,
      label,
      symbol,
      from,
    }));
    const table = requestTable(request);
    const notes = written
      ? [`Saved ${path}.`, ...(table.notes ?? [])]
      : ['Add --out FILE.xlsx for the workbook.'];
    return {
      json: { vendor, to: request.to, file: written ? path : null, series },
      tables: [{ ...table, notes }],
      warnings,
      written,
    };
  },
};
