import { DEFAULT_TEMPLATE } from '#shared/domain/report-template.ts';
import {
  REQUEST_TITLE,
  type MarketNeed,
  type MarketRequest,
  type RequestLine,
} from '#shared/domain/request.ts';
import { requestTable, SYMBOL_COLUMN } from '#shared/tables/request.ts';
import { VERSION } from '#shared/version.ts';
import { DATE_FORMAT } from './cells.ts';
import { writeWorkbook } from './excel/write.ts';
import { address, sheetNamer, type Sheet, type SheetCell } from './sheet.ts';
import { FIRST_DATA_ROW, tableSheet } from './table-sheet.ts';

const LIST = 'Request';
const SERIES_A_SHEET = 250;
const LSEG_FIELDS = {
  price: 'TRDPRC_1',
  volatility: 'TRDPRC_1',
  spread: 'TRDPRC_1',
  rate: 'MID_PRICE',
  curve: 'B_YLD_1',
};
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** `symbol` is the address of the cell that holds it, so that no text of a user's is ever part of a formula. */
export function historyFormula({ vendor, to }: MarketRequest, need: MarketNeed, symbol: string): string {
  const dates = [need.from, to].map((date) => date.split('-'));
  if (vendor === 'lseg') {
    const [start, end] = dates.map(([year, month, day]) => `${day}-${MONTHS[Number(month) - 1]}-${year}`);
    const field = need.kind === 'price' && need.isDebt ? 'MID_PRICE' : LSEG_FIELDS[need.kind];
    return `RDP.HistoricalPricing(${symbol},"${field}","START:${start} END:${end} INTERVAL:P1D",,"SORT:ASC RH:Timestamp")`;
  }
  const [start, end] = dates.map((parts) => `DATE(${parts.map(Number).join(',')})`);
  // Daily, without headers, with the date and the close.
  if (vendor === 'excel') return `_xlfn.STOCKHISTORY(${symbol},${start},${end},0,0,0,1)`;
  const adjusted =
    need.kind === 'price' && !need.isDebt ? ',"CshAdjNormal=Y","CshAdjAbnormal=Y","CapChg=Y"' : '';
  return `BDH(${symbol},"PX_LAST",${start},${end},"Dir=V","Dts=S","Days=T"${adjusted})`;
}

/** Each series is a pair of columns, which its formula fills from the second row down. */
function resultsSheet(request: MarketRequest, name: string, lines: RequestLine[]): Sheet {
  const symbolCell = (line: RequestLine) =>
    `${LIST}!${address(FIRST_DATA_ROW + request.lines.indexOf(line), SYMBOL_COLUMN)}`;
  const labels = lines.flatMap(({ label }) =>
    ['Date', label].map((value): SheetCell => ({ value, look: 'header', align: 'right' })),
  );
  const formulas = lines.flatMap((line): (SheetCell | null)[] => [
    {
      value: null,
      formula: historyFormula(request, line.need, symbolCell(line)),
      spills: request.vendor === 'excel',
      look: 'body',
      format: DATE_FORMAT,
    },
    null,
  ]);
  return {
    name,
    widths: labels.map(() => 14),
    formats: labels.map((_, column) => (column % 2 === 0 ? DATE_FORMAT : null)),
    rows: [{ cells: labels }, { cells: formulas }],
    header: { row: 0, filterRows: 0, frozenColumns: 0 },
  };
}

const sheetTitle = ({ need }: RequestLine) =>
  need.kind === 'curve'
    ? `${need.currency} par yield curve`
    : need.kind === 'rate'
      ? 'Exchange rates'
      : 'Prices';

/** The list of what is wanted, and sheets of formulas that fetch it. Tailmark reads those like any other prices. */
export function requestWorkbook(request: MarketRequest): Promise<Uint8Array> {
  const fetched = request.lines.filter(({ symbol }) => symbol !== null);
  const nameOf = sheetNamer();
  const results = [...new Set(fetched.map(sheetTitle))].flatMap((title) => {
    const lines = fetched.filter((line) => sheetTitle(line) === title);
    return Array.from({ length: Math.ceil(lines.length / SERIES_A_SHEET) }, (_, part) =>
      resultsSheet(request, nameOf(title), lines.slice(part * SERIES_A_SHEET, (part + 1) * SERIES_A_SHEET)),
    );
  });
  const list = tableSheet(requestTable(request), LIST);
  return writeWorkbook({
    title: REQUEST_TITLE,
    author: 'Tailmark',
    accent: DEFAULT_TEMPLATE.accent,
    footer: `Tailmark ${VERSION}`,
    isUncalculated: true,
    // Sorting the list would put other symbols into the cells that the formulas read.
    sheets: [{ ...list, header: list.header && { ...list.header, filterRows: 0 } }, ...results],
  });
}
