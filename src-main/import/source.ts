import type { Sheet } from './cells/sheet.ts';
import type { Notes } from './notes.ts';
import type { Cells } from './values/cells.ts';

/** A sheet while it is being read. */
export interface Source {
  sheet: Sheet;
  cells: Cells;
  notes: Notes;
  /** The cells of every sheet of its file: one file has one way of writing. */
  file: Cells[];
}
