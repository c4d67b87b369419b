import type { ColumnRole, Correction, DateOrder, DecimalMark } from '#shared/domain/corrections.ts';
import type { Finding } from '#shared/domain/findings.ts';
import type { Content, PreviewRow, Question, SheetReport } from '#shared/domain/imported.ts';
import type { Grid } from './cells/grid.ts';

export const PREVIEW_ROWS = 60;
export const PREVIEW_COLUMNS = 40;
const MOST_LEFT_OUT = 200;
/** One fault in a large file can be in a million cells. */
const MOST_OF_A_KIND = 25;

export type Note = Pick<Finding, 'code' | 'message' | 'remedy' | 'cell' | 'instrument' | 'date'>;

/** What reading one sheet has come upon, for the refusal, the warnings and the preview. */
export class Notes {
  readonly place: { file: string; sheet?: string };
  readonly correction: Correction;
  readonly questions: Question[] = [];
  readonly holds = new Set<Content>();
  /** Phrases for the summary, such as "4 positions". */
  readonly found: string[] = [];
  readonly leftOut: SheetReport['leftOut'] = [];
  readonly rowUses = new Map<number, PreviewRow['use']>();
  readonly roles = new Map<number, ColumnRole>();
  passedOver = 'No table of positions, prices or rates was found in it.';
  /** It was understood, and is not wanted. */
  isSetAside = false;
  headerRow: number | null = null;
  dateOrder: DateOrder | null = null;
  decimal: DecimalMark | null = null;
  readonly #problems: Finding[] = [];
  readonly #warnings: Finding[] = [];
  readonly #counts = new Map<string, number>();

  constructor(file: string, sheet: string | null, correction: Correction) {
    this.place = sheet === null ? { file } : { file, sheet };
    this.correction = correction;
  }

  get problems(): Finding[] {
    return this.#withTheRest(this.#problems);
  }

  get warnings(): Finding[] {
    return this.#withTheRest(this.#warnings);
  }

  refuse(note: Note): void {
    this.#add(this.#problems, note);
  }

  warn(note: Note): void {
    this.#add(this.#warnings, note);
  }

  /** Each question is put once for a sheet. */
  ask(note: Note, answers: Question['answers']): void {
    if (!this.questions.some(({ finding }) => finding.code === note.code))
      this.questions.push({ finding: { ...note, ...this.place }, answers });
  }

  setAside(reason: string): void {
    this.passedOver = reason;
    this.isSetAside = true;
  }

  /** Takes the whole sheet back, with whatever was found in it. */
  withdraw(reason: string): void {
    this.setAside(reason);
    for (const list of [this.found, this.questions, this.leftOut, this.#problems, this.#warnings])
      list.length = 0;
    for (const collection of [this.holds, this.rowUses, this.roles]) collection.clear();
  }

  roleGiven(column: number): ColumnRole | undefined {
    return this.correction.columns?.find((given) => given.column === column)?.role;
  }

  useRow(row: number, use: PreviewRow['use']): void {
    if (row < PREVIEW_ROWS) this.rowUses.set(row, use);
  }

  useColumn(column: number, role: ColumnRole): void {
    if (column < PREVIEW_COLUMNS && !this.roles.has(column)) this.roles.set(column, role);
  }

  leaveOut(grid: Grid, row: number, reason: string): void {
    this.useRow(row, 'left-out');
    if (this.leftOut.length >= MOST_LEFT_OUT) return;
    const cells = Array.from({ length: Math.min(grid.width(row), PREVIEW_COLUMNS) }, (_, column) =>
      grid.text(row, column),
    );
    this.leftOut.push({ row: row + 1, text: cells.filter(Boolean).join(' · ').slice(0, 120), reason });
  }

  #add(list: Finding[], note: Note): void {
    const count = (this.#counts.get(note.code) ?? 0) + 1;
    this.#counts.set(note.code, count);
    if (count <= MOST_OF_A_KIND) list.push({ ...note, ...this.place });
  }

  #withTheRest(list: Finding[]): Finding[] {
    return list.flatMap((finding, index) => {
      const rest = (this.#counts.get(finding.code) ?? 0) - MOST_OF_A_KIND;
      const isLast = index === list.findLastIndex(({ code }) => code === finding.code);
      const more = { code: finding.code, message: `There are ${rest} more like that.`, ...this.place };
      return rest > 0 && isLast ? [finding, more] : [finding];
    });
  }
}
