import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { read } from 'xlsx';
import type { Table } from '#shared/domain/table.ts';
import { sheetNamer } from '../../../src-main/report/xlsx/sheet.ts';
import { tablesWorkbook } from '../../../src-main/report/xlsx/tables-workbook.ts';

const table: Table = {
  title: 'Risk: by position',
  currency: 'EUR',
  notes: ['A note.'],
  columns: [
    { label: 'Position', kind: 'text' },
    { label: 'Date', kind: 'date' },
    { label: 'VaR', kind: 'money', help: 'A loss.' },
    { label: 'Share', kind: 'percent' },
    { label: 'p', kind: 'pValue' },
    { label: 'Zone', kind: 'text' },
  ],
  rows: [
    ['A', '2024-02-29', 1234567.891, 0.12345, 0.0004, 'Green'],
    ['B', 19_782, 'not available', null, 0.25, 'Red'],
  ],
  total: ['Total', null, 1234567.891, 1, null, null],
};

const namesTable = (names: string[]): Table => ({
  title: 'Names',
  columns: [{ label: 'Name', kind: 'text' }],
  rows: names.map((name) => [name]),
});

async function firstSheet(tables: Table[]) {
  const book = read(await tablesWorkbook(tables), { cellNF: true });
  return book.Sheets[book.SheetNames[0]];
}

describe('tablesWorkbook', () => {
  it('keeps every digit of a number and shows it as the screen does', async () => {
    const sheet = await firstSheet([table]);
    expect(sheet.C4).toMatchObject({ t: 'n', v: 1234567.891, w: '1,234,568' });
    expect(sheet.D4).toMatchObject({ t: 'n', v: 0.12345, z: '0.00%' });
    expect([sheet.E4.w, sheet.E5.w]).toEqual(['< 0.001', '0.250']);
    expect(sheet.C5).toMatchObject({ t: 's', v: 'not available' });
  });

  it('writes ISO dates and day numbers as Excel dates', async () => {
    const sheet = await firstSheet([table]);
    // Excel's =DATE(2024,2,29) is 45351.
    for (const cell of [sheet.B4, sheet.B5])
      expect(cell).toMatchObject({ t: 'n', v: 45351, w: '2024-02-29' });
  });

  it('has the title, currency, total, notes and meanings', async () => {
    const sheet = await firstSheet([table]);
    const texts = ['A1', 'A2', 'A3', 'A6', 'A8', 'A9'].map((cell) => sheet[cell].v);
    expect(texts).toEqual([table.title, 'Amounts in EUR', 'Position', 'Total', 'A note.', 'VaR: A loss.']);
  });

  it('freezes and repeats the header, fits the page and colours verdicts', async () => {
    const parts = unzipSync(await tablesWorkbook([table]));
    const xml = strFromU8(parts['xl/worksheets/sheet1.xml']);
    expect(xml).toMatch(/<pane [^>]*ySplit="3"[^>]*state="frozen"/);
    expect(xml).toContain('fitToPage="1"');
    expect(xml).toContain('<conditionalFormatting sqref="F4:F5"');
    expect(strFromU8(parts['xl/workbook.xml'])).toMatch(/Print_Titles.*\$3:\$3/);
  });

  it("keeps users' text as text", async () => {
    const names = [
      '=1+1',
      '<b>x</b>',
      'トヨタ自動車',
      '+44',
      '@A1',
      '007',
      '2024-01-31',
      '_x0041_',
      ' a\nb ',
    ];
    const sheet = await firstSheet([namesTable(names)]);
    names.forEach((name, i) => {
      expect(sheet[`A${4 + i}`]).toMatchObject({ t: 's', v: name });
      expect(sheet[`A${4 + i}`].f).toBeUndefined();
    });
  });

  it('replaces what XML cannot hold, and cuts text at the most that a cell takes', async () => {
    const sheet = await firstSheet([namesTable(['a\u0000b\u001bc\ud800\uffff', '😀'.repeat(20_000)])]);
    expect(sheet.A4.v).toBe('a b c\ufffd\ufffd');
    expect(sheet.A5.v).toBe(`${'😀'.repeat(16_383)}…`);
  });

  it('writes a workbook for no tables, no rows and numbers that are not finite', async () => {
    expect((await firstSheet([])).A1.v).toBe('No results');
    expect((await firstSheet([{ ...table, rows: [], total: undefined }])).A3.v).toBe('Position');
    expect((await firstSheet([{ ...table, rows: [['A', null, NaN]] }])).C4.v).toBe('not available');
  });
});

describe('sheetNamer', () => {
  it('gives any titles distinct names that Excel accepts', () => {
    const awkward = fc.constantFrom(
      'History',
      'history',
      "'",
      'a/b',
      'A B',
      'x'.repeat(40),
      '',
      "a'".repeat(20),
    );
    fc.assert(
      fc.property(fc.array(fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 50 }))), (titles) => {
        const names = titles.map(sheetNamer());
        expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(titles.length);
        for (const name of names) {
          expect(name.length).toBeLessThanOrEqual(31);
          expect(name).not.toMatch(/^$|^'|'$|[*?:/\\[\]\p{Cc}\p{Cs}]|^history$/iu);
        }
      }),
      { seed: 8 },
    );
  });
});
