import { cashLine } from '../labels/cash-names.ts';
import { namesTotal } from '../labels/position-labels.ts';
import { looksLikeCode } from '../labels/words.ts';
import { hasFigures, labelOf, SIZE_FIELDS, type Line, type SizeField } from './lines.ts';
import type { AddsUp } from './sums.ts';

export interface Total {
  /** `heading` is a subtotal that stands over its section. */
  place: 'total' | 'heading';
  /** `arithmetic`: it equals the lines next to it. `label`: only its words, or its lack of any, say so. */
  knownBy: 'label' | 'arithmetic' | 'both';
}
export type Totals = Map<Line, Total>;

/**
 * Why a line may be a total. `labelled` is one whatever its figures; `incomplete` lacks the identifier,
 * quantity or price that holdings have; `unknown` looks like a holding, but none that has prices.
 */
type Suspicion = 'labelled' | 'incomplete' | 'unknown';

interface Search {
  lines: Line[];
  suspicions: (Suspicion | null)[];
  addsUp: AddsUp;
}

/** How many lines a suspect may sum up. It bounds the work where every line of a large table is suspect. */
const LONGEST_RUN = { labelled: Infinity, incomplete: 20_000, unknown: 1000 };
/** Of the runs that may end anywhere only so many are tried, or one would add up by chance. */
const LONGEST_OPEN_RUN = 50;

export const summedFieldOf = (line: Line): SizeField =>
  SIZE_FIELDS.find((field) => line[field] !== null) ?? 'value';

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

/** Equal balances in two currencies, or a holding as large as the next, are no sum. */
function fewestSummed({ lines, suspicions }: Search, at: number, step: number): number {
  const line = lines[at];
  const areBalances = [line, lines.at(at + step)].every((each) => each && cashLine(labelOf(each))?.currency);
  const isHoldingLike = suspicions[at] === 'unknown' && (line.isKnown || !line.words.some(namesTotal));
  return areBalances || isHoldingLike ? 2 : 1;
}

function endsSection({ lines, suspicions }: Search, index: number, step: number): boolean {
  const next = lines[index + step] as Line | undefined;
  if (!next || !hasFigures(next) || suspicions[index + step] !== null) return true;
  return (step > 0 ? next : lines[index]).followsGap;
}

/** Whether a line equals the lines next to it in one direction, up to where a section could end. */
function sumsNeighbours(
  search: Search,
  at: number,
  step: 1 | -1,
  counts: (index: number) => boolean,
): boolean {
  const { lines, suspicions, addsUp } = search;
  const field = summedFieldOf(lines[at]);
  const total = lines[at][field];
  if (total === null) return false;
  const isLabelled = lines[at].words.some(namesTotal);
  const fewest = fewestSummed(search, at, step);
  const longest = LONGEST_RUN[suspicions[at] ?? 'unknown'];
  let [sum, count] = [0, 0];
  for (let index = at + step; index >= 0 && index < lines.length && count < longest; index += step) {
    const figure = lines[index][field];
    if (figure === null || !counts(index)) continue;
    sum += figure;
    count++;
    const mayEnd = isLabelled || (count > 1 && count <= LONGEST_OPEN_RUN) || endsSection(search, index, step);
    if (count >= fewest && mayEnd && addsUp(field, total, sum, count)) return true;
  }
  return false;
}

/** First against the lines that surely are holdings, then against all that are left. */
function totalsThatAddUp(search: Search): Totals {
  const { lines, suspicions } = search;
  const totals: Totals = new Map();
  const isLeaf = (index: number) => !totals.has(lines[index]) && suspicions[index] !== 'labelled';
  const isSure = (index: number) =>
    isLeaf(index) && (suspicions[index] === null || cashLine(labelOf(lines[index])) !== null);
  for (const counts of [isSure, isLeaf]) {
    for (const [at, line] of lines.entries()) {
      if (suspicions[at] === null || totals.has(line)) continue;
      const isLabelled = line.words.some(namesTotal);
      const opensSection = line.followsGap || !hasFigures(lines[at - 1]) || !isLabelled;
      const isHeading = opensSection && sumsNeighbours(search, at, 1, counts);
      if (!isHeading && !sumsNeighbours(search, at, -1, counts)) continue;
      totals.set(line, {
        place: isHeading ? 'heading' : 'total',
        knownBy: suspicions[at] === 'unknown' && !isLabelled ? 'arithmetic' : 'both',
      });
    }
  }
  return totals;
}

/** The lines that sum others up, and how each is known to. */
export function findTotals(lines: Line[], addsUp: AddsUp): Totals {
  const hasQuantities = lines.some((line) => line.quantity !== null);
  const hasPrices = lines.some((line) => line.price !== null);
  const suspicions = lines.map((line) => suspicionOf(line, hasQuantities, hasPrices));
  const totals = totalsThatAddUp({ lines, suspicions, addsUp });
  const last = lines.findLast(hasFigures);
  for (const [at, line] of lines.entries()) {
    const isBare =
      suspicions[at] === 'incomplete' &&
      labelOf(line) === '' &&
      (line.quantity === null || (line === last && line.price === null));
    if (!totals.has(line) && (suspicions[at] === 'labelled' || isBare))
      totals.set(line, { place: 'total', knownBy: 'label' });
  }
  return totals;
}
