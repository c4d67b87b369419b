import { namesTotal } from '../labels/position-labels.ts';
import type { Source } from '../source.ts';
import { sizeText } from './amounts.ts';
import { hasFigures, labelOf, type Line } from './lines.ts';
import type { PositionTable } from './locate.ts';

const AGREEMENT = 0.005;
const NAMES_ACCOUNT = /\b(account|portfolio|fund|depot|konto|compte)\b/i;

const sum = (lines: Line[], field: 'value' | 'weight') =>
  lines.reduce((total, line) => total + (line[field] ?? 0), 0);
const isNear = (one: number, other: number) => other !== 0 && Math.abs(one / other - 1) < AGREEMENT;

/** The same holdings at the same sizes, or a whole book again at the same value, as when a fund is looked through. */
function showsAgain(page: Line[], before: Line[], isWithinView: boolean): boolean {
  const keyOf = (line: Line) => `${labelOf(line)} ${line.value ?? line.quantity ?? line.weight}`;
  const seen = new Set(before.map(keyOf));
  const mayBeView = isWithinView || page.length > before.length / 2 || keyOf(page[0]) === keyOf(before[0]);
  if (mayBeView && page.every((line) => seen.has(keyOf(line)))) return true;
  const isWhole = (lines: Line[]) =>
    [1, 100].some((whole) => Math.abs(sum(lines, 'weight') / whole - 1) < 0.02);
  return isWhole(page) && isWhole(before) && isNear(sum(page, 'value'), sum(before, 'value'));
}

/** A header that comes again starts the next page, or else a second view of the same book, which counts once. */
export function withoutSecondViews(source: Source, table: PositionTable, lines: Line[]): Line[] {
  const { cells, notes } = source;
  if (table.repeats.size === 0 || notes.correction.use) return lines;
  const pages: Line[][] = [[]];
  for (const line of lines) {
    if (table.repeats.has(line.row - 1)) pages.push([]);
    pages[pages.length - 1].push(line);
  }
  const sized = (page: Line[]) =>
    page.filter((line) => hasFigures(line) && (line.price !== null || !line.words.some(namesTotal)));
  const accounts = table.columns.filter(({ label, role }) => role === null && NAMES_ACCOUNT.test(label));
  const accountOf = ([{ row }]: Line[]) => accounts.map(({ column }) => cells.text(row, column)).join();

  let kept: Line[] = [];
  const again: Line[] = [];
  for (const page of pages) {
    const [own, before] = [sized(page), sized(kept)];
    const titles = kept.slice(kept.findLastIndex(hasFigures) + 1).map(({ words }) => words.join(' '));
    const isAgain =
      own.length > 0 &&
      before.length > 0 &&
      accountOf(own) === accountOf(before) &&
      showsAgain(own, before, again.length > 0);
    const isOtherAccount = isAgain && titles.some((title) => title.length < 80 && NAMES_ACCOUNT.test(title));
    if (isOtherAccount)
      notes.warn({
        code: 'statements-added',
        cell: cells.grid.address(own[0].row, table.area.left),
        message: `The same holdings come again under another title, with ${sizeText(own)}. They were added, as for a second account.`,
        remedy: 'If they are the same book, remove these rows.',
      });
    if (!isAgain || isOtherAccount) {
      kept = kept.concat(page);
      continue;
    }
    for (const { row } of page) notes.leaveOut(cells.grid, row, 'A second view of the same holdings');
    again.push(...own);
  }
  if (again.length > 0)
    notes.warn({
      code: 'statement-repeated',
      cell: cells.grid.address(again[0].row, table.area.left),
      message: `From here the statement shows the same book again, with ${sizeText(again)}. It was left out, so that it counts once.`,
      remedy: 'If it is another account, put it in a file of its own.',
    });
  return kept;
}
