import { appendTo } from '../../engine/market/matching.ts';
import { namesTotal } from '../labels/position-labels.ts';
import type { Source } from '../source.ts';
import { amountText, cellOfSize } from './amounts.ts';
import { columnsAs } from './header.ts';
import { hasFigures, labelOf, type Line, type SizeField } from './lines.ts';
import type { PositionTable } from './locate.ts';
import type { AddsUp } from './sums.ts';

const saysTotal = (line: Line) =>
  line.words.some(
    (text) =>
      text !== line.id &&
      text !== line.name &&
      (namesTotal(text) === 'surely' || /^(summary|all)\b/i.test(text)),
  );
const sizeFieldOf = (line: Line): SizeField =>
  line.quantity !== null ? 'quantity' : line.value !== null ? 'value' : 'weight';

/** The lines after `start` that are of its instrument: by name, or by having none of their own. */
function runAfter(lines: Line[], start: number): Line[] {
  const head = lines[start];
  const run: Line[] = [];
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index];
    const isNameless =
      line.id === '' && !line.isKnown && line.words.every((text) => text === head.name || !namesTotal(text));
    if ((line.id !== head.id && !isNameless) || line[sizeFieldOf(head)] === null) break;
    run.push(line);
  }
  return run;
}

/** The start of the run that adds up to the line, unless it is named like more lines that follow it. */
function lotsSummedBy(summary: Line, run: Line[], addsUp: AddsUp): Line[] {
  const field = sizeFieldOf(summary);
  let sum = 0;
  const count =
    1 + run.findIndex((line, at) => addsUp(field, summary[field] ?? NaN, (sum += line[field] ?? 0), at + 1));
  const lots = run.slice(0, count);
  const areNameless = (lines: Line[]) => lines.every((line) => line.id === '');
  return areNameless(lots) || areNameless(run.slice(count)) ? lots : [];
}

/** Which cells are filled, and with what kind of thing. A summary differs from its lots in that. */
function patternOf({ cells }: Source, { area }: PositionTable, { row }: Line): string {
  return cells
    .filled(row, area.left, area.right)
    .map((column) => `${column}${cells.look(row, column)}`)
    .join();
}

/** Where only arithmetic says that the first line sums the rest up, it may as well be one more lot. */
function isSummaryByArithmetic(source: Source, table: PositionTable, head: Line, lots: Line[]): boolean {
  const { notes, cells } = source;
  if (notes.correction.lots) return notes.correction.lots === 'summarised';
  const field = sizeFieldOf(head);
  const accounts = table.columns.filter(
    ({ label }) =>
      /account|portfolio|desk|book|konto|depot|compte|strategy|manager/i.test(label) &&
      !/value|cost|%/i.test(label),
  );
  if (
    accounts.some(({ column }) =>
      lots.some((lot) => cells.text(lot.row, column) !== cells.text(head.row, column)),
    )
  )
    return false;
  const cell = cells.grid.address(head.row, head.from[field]?.column ?? table.area.left);
  const facts = `The first row of ${labelOf(head)}, ${head[field]}, equals ${lots.length > 1 ? `the ${lots.length} rows beneath it together` : 'the row beneath it'}.`;
  if (lots.every((lot) => lot[field] === lots[0][field])) {
    notes.ask(
      {
        code: 'summary-or-lot',
        cell,
        instrument: head.id,
        message: `${facts} It may be their summary, or one more lot.`,
        remedy: 'Say which with --lots summarised or --lots separate.',
      },
      [
        { label: 'It is their summary', correction: { lots: 'summarised' } },
        { label: 'It is one more lot', correction: { lots: 'separate' } },
      ],
    );
  } else {
    notes.warn({
      code: 'summary-assumed',
      cell,
      instrument: head.id,
      message: `${facts} It was taken as their summary, so that they count once.`,
      remedy: 'If it is one more lot, say so with --lots separate.',
    });
  }
  return true;
}

/** The lines that a column marks as lots of an instrument that has a summary. They are checked against it. */
function markedLots(
  source: Source,
  table: PositionTable,
  lines: Line[],
  addsUp: AddsUp,
): Map<string, Line[]> {
  const [detail] = columnsAs(table.columns, 'detail');
  const [summaries, lots] = [/^(summary|position)$/i, /^(tax ?)?lot$/i].map((level) => {
    const byId = new Map<string, Line[]>();
    for (const line of detail ? lines : [])
      if (level.test(source.cells.text(line.row, detail.column))) appendTo(byId, line.id, line);
    return byId;
  });
  for (const [id, own] of summaries) {
    const field = sizeFieldOf(own[0]);
    const parts = lots.get(id) ?? [];
    const [whole, sum] = [own, parts].map((some) =>
      some.reduce((total, line) => total + (line[field] ?? 0), 0),
    );
    if (parts.length > 0 && !addsUp(field, whole, sum, parts.length))
      source.notes.warn({
        code: 'row-left-out',
        cell: cellOfSize(source, table, parts[0]),
        instrument: id,
        message: `The lots of ${id} come to ${amountText(sum)}, but its summary, which was read, has ${amountText(whole)}.`,
      });
  }
  return new Map([...summaries.keys()].map((id) => [id, lots.get(id) ?? []]));
}

/** The lines that only repeat another's holding: lots under their summary, or a summary under its lots. */
export function repeatedLots(source: Source, table: PositionTable, lines: Line[], addsUp: AddsUp): Set<Line> {
  const summarised = markedLots(source, table, lines, addsUp);
  const repeated = new Set([...summarised.values()].flat());
  const standsOut = (line: Line, others: Line[]) =>
    saysTotal(line) ||
    others.every((other) => patternOf(source, table, other) !== patternOf(source, table, line));
  const twins: [head: Line, lot: Line][] = [];
  for (let index = 0; index < lines.length; index++) {
    const head = lines[index];
    if (head.id === '' || !hasFigures(head) || summarised.has(head.id)) continue;
    const run = runAfter(lines, index);
    const lots = lotsSummedBy(head, run, addsUp);
    index += lots.length || run.findLastIndex((line) => line.id !== '') + 1;
    if (lots.length === 0) {
      const [last, ...others] = [head, ...run].reverse();
      const isSum =
        last.id !== '' && others.length > 0 && lotsSummedBy(last, others, addsUp).length === others.length;
      if (isSum && (saysTotal(last) || (others.length > 1 && standsOut(last, others)))) repeated.add(last);
    } else if (!standsOut(head, lots)) {
      if (lots.length > 1 && isSummaryByArithmetic(source, table, head, lots))
        for (const lot of lots) repeated.add(lot);
    } else if (lots.length > 1 || lots[0].id === '' || saysTotal(head))
      for (const lot of lots) repeated.add(lot);
    else twins.push([head, lots[0]]);
  }
  // A holding of one lot is printed twice in a table that prints summaries at all.
  const printsSummaries = repeated.size > 0;
  for (const [head, lot] of twins)
    if (printsSummaries || isSummaryByArithmetic(source, table, head, [lot])) repeated.add(lot);
  return repeated;
}
