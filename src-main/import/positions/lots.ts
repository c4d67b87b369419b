import { namesTotal } from '../labels/position-labels.ts';
import type { Source } from '../source.ts';
import { columnsAs } from './header.ts';
import { hasFigures, labelOf, type Line, type Measure } from './lines.ts';
import type { PositionTable } from './locate.ts';
import type { AddsUp } from './sums.ts';

const saysTotal = (line: Line) =>
  line.words.some(
    (text) =>
      text !== line.id &&
      text !== line.name &&
      (namesTotal(text) === 'surely' || /^(summary|all)\b/i.test(text)),
  );
const measureOf = (line: Line): Measure =>
  line.quantity !== null ? 'quantity' : line.value !== null ? 'value' : 'weight';

/** The lines after `start` that are of its instrument: by name, or by having none of their own. */
function runAfter(lines: Line[], start: number): Line[] {
  const head = lines[start];
  const run: Line[] = [];
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index];
    const isNameless =
      line.id === '' && !line.isKnown && line.words.every((text) => text === head.name || !namesTotal(text));
    if ((line.id !== head.id && !isNameless) || line[measureOf(head)] === null) break;
    run.push(line);
  }
  return run;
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
  const measure = measureOf(head);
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
  const cell = cells.grid.address(head.row, head.from[measure]?.column ?? table.area.left);
  const facts = `The first row of ${labelOf(head)}, ${head[measure]}, equals the ${lots.length} rows beneath it together.`;
  if (lots.every((lot) => lot[measure] === lots[0][measure])) {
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

/** The lines that only repeat another's holding: lots under their summary, or a summary under its lots. */
export function repeatedLots(source: Source, table: PositionTable, lines: Line[], addsUp: AddsUp): Set<Line> {
  const repeated = new Set<Line>();
  const [detail] = columnsAs(table.columns, 'detail');
  const levelOf = (line: Line) => (detail ? source.cells.text(line.row, detail.column) : '');
  const summarised = new Set(
    lines.filter((line) => /^(summary|position)$/i.test(levelOf(line))).map(({ id }) => id),
  );
  for (const line of lines)
    if (/^(tax ?)?lot$/i.test(levelOf(line)) && summarised.has(line.id)) repeated.add(line);

  for (let index = 0; index < lines.length; index++) {
    const head = lines[index];
    if (head.id === '' || !hasFigures(head) || summarised.has(head.id)) continue;
    const measure = measureOf(head);
    const run = runAfter(lines, index);
    let sum = 0;
    const count =
      run.findIndex((line, at) =>
        addsUp(measure, head[measure] ?? NaN, (sum += line[measure] ?? 0), at + 1),
      ) + 1;
    const lots = run.slice(0, count);
    const standsOut = (line: Line, others: Line[]) =>
      saysTotal(line) ||
      others.every((other) => patternOf(source, table, other) !== patternOf(source, table, line));
    const isWhole = count > 0 && run.slice(count).every((line) => line.id === '');
    if (
      isWhole &&
      (standsOut(head, lots)
        ? count > 1 ||
          lots[0].id === '' ||
          saysTotal(head) ||
          lots[0].words.some((text) => /\blot\b/i.test(text))
        : count > 1 && isSummaryByArithmetic(source, table, head, lots))
    ) {
      for (const lot of lots) repeated.add(lot);
    } else if (run.length > 0) {
      const last = run[run.length - 1];
      const others = [head, ...run.slice(0, -1)];
      const total = others.reduce((all, line) => all + (line[measure] ?? 0), 0);
      const isSum = addsUp(measure, last[measure] ?? NaN, total, others.length);
      if (isSum && last.id !== '' && (saysTotal(last) || (others.length > 1 && standsOut(last, others))))
        repeated.add(last);
    }
    index += isWhole ? count : run.findLastIndex((line) => line.id !== '') + 1;
  }
  return repeated;
}
