import { cashLine } from '../labels/instrument-types.ts';
import { namesTotal } from '../labels/position-labels.ts';
import { looksLikeCode, quoted } from '../labels/words.ts';
import type { Source } from '../source.ts';
import { hasFigures, labelOf, SIZE_FIELDS, type Line, type SizeField } from './lines.ts';
import type { PositionTable } from './locate.ts';
import type { AddsUp } from './sums.ts';

/** `heading` is a subtotal that stands over its section. */
export type Totals = Map<Line, 'total' | 'heading'>;

/**
 * Why a line may be a total. `labelled` is one whatever its figures; `incomplete` lacks the identifier,
 * quantity or price that holdings have; `unknown` looks like a holding, but none that has prices.
 */
type Suspicion = 'labelled' | 'incomplete' | 'unknown';

/** Bounds the work where every line of a large table is suspect. */
const LONGEST_UNLABELLED_RUN = 1000;
/** Of the runs that may end anywhere only so many are tried, or one would add up by chance. */
const LONGEST_OPEN_RUN = 50;

function suspicionOf(line: Line, hasQuantities: boolean, hasPrices: boolean): Suspicion | null {
  if (!hasFigures(line)) return null;
  const isCoded = looksLikeCode(line.id) && !namesTotal(line.id);
  if (line.isKnown) return namesTotal(line.id) === 'surely' && line.price === null ? 'unknown' : null;
  const isIncomplete = line.id === '' || (hasQuantities && line.quantity === null);
  if (!isIncomplete && isCoded) return null;
  // A total may have summed the prices too.
  if (!isIncomplete && line.price !== null) return line.words.some(namesTotal) ? 'unknown' : null;
  const labels = line.words.map(namesTotal);
  const lacksSize =
    (hasQuantities && line.quantity === null) ||
    (line.id === '' && line.price === null && line.quantity === null);
  if (labels.includes('surely') || (lacksSize && !isCoded && labels.includes('perhaps'))) return 'labelled';
  return isIncomplete || hasPrices ? 'incomplete' : 'unknown';
}

export function findTotals(
  source: Source,
  table: PositionTable,
  lines: Line[],
  addsUp: AddsUp,
  earlier: number,
): Totals {
  const hasQuantities = lines.some((line) => line.quantity !== null);
  const hasPrices = lines.some((line) => line.price !== null);
  const suspicions = lines.map((line) => suspicionOf(line, hasQuantities, hasPrices));
  const totals: Totals = new Map();
  const isSure = (index: number) =>
    suspicions[index] === null ||
    (suspicions[index] !== 'labelled' && cashLine(labelOf(lines[index])) !== null);
  const isLeaf = (index: number) => !totals.has(lines[index]) && suspicions[index] !== 'labelled';

  /** Whether a line equals the lines next to it in one direction, up to where a section could end. */
  function sums(at: number, field: SizeField, step: 1 | -1, counts: (index: number) => boolean): boolean {
    const total = lines[at][field];
    const isLabelled = lines[at].words.some(namesTotal);
    // Equal balances in two currencies, or a holding as large as the next, are no sum.
    const areBalances = [lines[at], lines.at(at + step)].every(
      (line) => line && cashLine(labelOf(line))?.currency,
    );
    const fewest =
      areBalances || (suspicions[at] === 'unknown' && !(isLabelled && !lines[at].isKnown)) ? 2 : 1;
    const longest =
      suspicions[at] === 'labelled'
        ? Infinity
        : suspicions[at] === 'unknown'
          ? LONGEST_UNLABELLED_RUN
          : 20 * LONGEST_UNLABELLED_RUN;
    let [sum, count] = [0, 0];
    for (
      let index = at + step;
      total !== null && index >= 0 && index < lines.length && count < longest;
      index += step
    ) {
      const figure = lines[index][field];
      if (figure === null || !counts(index)) continue;
      sum += figure;
      const next = lines[index + step] as Line | undefined;
      const endsSection =
        !next ||
        !hasFigures(next) ||
        suspicions[index + step] !== null ||
        (step > 0 ? next : lines[index]).followsGap;
      if (
        ++count >= fewest &&
        (endsSection || isLabelled || (count > 1 && count <= LONGEST_OPEN_RUN)) &&
        addsUp(field, total, sum, count)
      )
        return true;
    }
    return false;
  }

  function cellOf(line: Line): string {
    const column = SIZE_FIELDS.map((field) => line.from[field]).find(Boolean)?.column ?? table.area.left;
    return source.cells.grid.address(line.row, column);
  }

  for (const counts of [isSure, isLeaf]) {
    for (const [at, line] of lines.entries()) {
      if (suspicions[at] === null || totals.has(line)) continue;
      const field = SIZE_FIELDS.find((each) => line[each] !== null) ?? 'value';
      const counted = (index: number) => counts(index) && !totals.has(lines[index]);
      const opensSection = line.followsGap || !hasFigures(lines[at - 1]) || !line.words.some(namesTotal);
      const isHeading = opensSection && sums(at, field, 1, counted);
      if (!isHeading && !sums(at, field, -1, counted)) continue;
      totals.set(line, isHeading ? 'heading' : 'total');
      if (suspicions[at] === 'unknown' && !line.words.some(namesTotal)) {
        source.notes.warn({
          code: 'subtotal-assumed',
          cell: cellOf(line),
          message: `${quoted(labelOf(line))} equals the sum of the rows ${isHeading ? 'beneath' : 'above'} it and has no prices, so it was left out as a subtotal.`,
        });
      }
    }
  }

  const leaves = lines.filter((line, index) => isLeaf(index) && hasFigures(line) && labelOf(line) !== '');
  for (const [at, line] of lines.entries()) {
    const isBare =
      suspicions[at] === 'incomplete' &&
      labelOf(line) === '' &&
      (line.quantity === null || (at === lines.findLastIndex(hasFigures) && line.price === null));
    if (totals.has(line) || (suspicions[at] !== 'labelled' && !isBare)) continue;
    totals.set(line, 'total');
    const field = SIZE_FIELDS.find((each) => line[each] !== null);
    if (!field) continue;
    const figures = leaves.map((leaf) => leaf[field] ?? 0);
    const sumOf = (part: (figure: number) => number) =>
      figures.reduce((sum, figure) => sum + part(figure), 0);
    const net = sumOf(Number);
    const others = [
      net,
      net + earlier,
      sumOf(Math.abs),
      sumOf((figure) => Math.max(0, figure)),
      sumOf((figure) => Math.min(0, figure)),
    ];
    if (others.some((sum) => addsUp(field, Math.abs(line[field] ?? NaN), Math.abs(sum), figures.length)))
      continue;
    source.notes.warn({
      code: 'total-differs',
      cell: cellOf(line),
      message: `${line.words.length > 0 ? quoted(line.words.join(' ')) : 'A row without a name'} was left out as a total, but its ${line[field]} is not the sum of the rows next to it, and all the positions read come to ${Number(net.toPrecision(12))}.`,
      remedy: 'Check that no holding is missing from the file.',
    });
  }
  return totals;
}
