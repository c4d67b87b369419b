import { wordsOf } from '../labels/words.ts';
import type { Cells } from '../values/cells.ts';

/** One of the many tables that some brokers write into one file, each with its name on it. */
export interface Section {
  name: string;
  /** The first row that is no longer of it. */
  bottom: number;
}

const POSITIONS = /^((long |short )?open positions?|positions?( trade date basis)?|post|holdings)$/;

export const holdsPositions = ({ name }: Section) => POSITIONS.test(wordsOf(name));

/**
 * The section that a header opens. Interactive Brokers' activity files start each row with the section's name
 * and the row's kind; its Flex files put a section between BOS and EOS, or start rows with HEADER and DATA.
 */
export function sectionAt(cells: Cells, row: number): Section | null {
  const until = (isOutside: (next: number) => boolean) => {
    let bottom = row + 1;
    while (bottom < cells.grid.rows && !isOutside(bottom)) bottom++;
    return bottom;
  };
  const [first, second] = [cells.text(row, 0), cells.text(row, 1)];
  if (second === 'Header')
    return {
      name: first,
      bottom: until((next) => cells.text(next, 0) !== first || cells.text(next, 1) === 'Header'),
    };
  if (first === 'HEADER') return { name: second, bottom: until((next) => cells.text(next, 0) !== 'DATA') };
  if (cells.text(row - 1, 0) !== 'BOS') return null;
  return {
    name: cells.text(row - 1, 2) || cells.text(row - 1, 1),
    bottom: until((next) => cells.text(next, 0) === 'EOS'),
  };
}
