import { zipSync } from 'fflate';
import { checkCount, LIMITS, megabytes, pastLimit } from '../limits.ts';
import type { Part } from './archive.ts';
import { GridBuilder } from './grid-builder.ts';
import { damaged, passwordProtected, type Sheet } from './sheet.ts';
import { copyCells, countsFrom1904, NO_RESULT, parseWorkbook, sheetsOf } from './workbook.ts';

const WORKSHEET = /worksheets\/[^/]+\.xml$/i;
const WITHOUT_CELLS = /\/(media|embeddings|pivotCache|printerSettings|worksheets\/_rels)\/|^Pictures\//i;
/** The library makes an object of every cell, so a larger sheet is given to it in stages of this size. */
const STAGE_BYTES = 8 * 2 ** 20;
/** An OpenDocument workbook is one part, which the library can only take whole. */
const LARGEST_WHOLE_PART = 400 * 2 ** 20;

const FORMULA_CELL =
  /<((?:\w+:)?)c\b([^<>]*)>\s*<\1f\b[^<>]*?(?:\/>|>[^<]*<\/\1f>)\s*(?:<\1v\s*\/>|<\1v>([^<]*)<\/\1v>)?\s*<\/\1c>/g;

/**
 * The library reads a formula without a result as 0, so such cells are marked first. Some programs write
 * 0 for every result and ask Excel to calculate on opening: those zeros are no results either.
 */
function markUncalculated(xml: Buffer, calculatesOnLoad: boolean): Buffer {
  if (!xml.includes('f>') && !xml.includes('<f ')) return xml;
  const text = xml.toString();
  const placeholders = calculatesOnLoad && [...text.matchAll(FORMULA_CELL)].every((cell) => !Number(cell[3]));
  const mark = (cell: string, prefix: string, attributes: string, result = '') => {
    const missing =
      result === '' ? !/\bt="str"/.test(attributes) || placeholders : placeholders && result === '0';
    const untyped = attributes.replace(/\st="\w+"/, '');
    return missing
      ? `<${prefix}c${untyped} t="str"><${prefix}v>${NO_RESULT}</${prefix}v></${prefix}c>`
      : cell;
  };
  return Buffer.from(text.replace(FORMULA_CELL, mark));
}

/** A worksheet's rows, and a way to make a worksheet of any run of them. */
function dissect(xml: Buffer) {
  const opening = /<((?:\w+:)?)sheetData\b[^<>/]*>/.exec(xml.toString('latin1', 0, 2 ** 22));
  if (!opening) return null;
  const prefix = opening[1];
  const start = opening.index + opening[0].length;
  const end = xml.lastIndexOf(`</${prefix}sheetData>`);
  if (end < start) throw damaged('one of its sheets is cut short');
  // Of what follows the rows only the merges matter, and a link over a vast range would fill it with cells.
  const merges = xml.toString('latin1', end).match(/<(?:\w+:)?mergeCell\s[^<>]*>/g) ?? [];
  const tail = `</${prefix}sheetData><mergeCells>${merges.join('')}</mergeCells></${prefix}worksheet>`;
  const head = Buffer.from(xml.subarray(0, start));
  return {
    rows: xml.subarray(start, end),
    rowEnd: `</${prefix}row>`,
    wrap: (rows: Uint8Array) => Buffer.concat([head, rows, Buffer.from(tail)]),
  };
}

/** OpenDocument writes repeated cells once, with a count, and the library writes them all out. */
function checkOpenDocument(content: Part, manifest: Part | undefined): void {
  if (manifest?.unpack().includes('encryption-data')) throw passwordProtected();
  if (content.size > LARGEST_WHOLE_PART)
    throw pastLimit(
      `The workbook unpacks to ${megabytes(content.size)}, which is past`,
      megabytes(LARGEST_WHOLE_PART),
    );
  let cells = 0;
  let rowRepeats = 1;
  for (const [tag, name] of content
    .unpack()
    .toString('latin1')
    .matchAll(/<table:table-(row|cell)\b[^<>]*>/g)) {
    const repeats = Number(/-repeated="(\d+)"/.exec(tag)?.[1] ?? 1);
    if (name === 'row') rowRepeats = repeats;
    else if (tag.includes('value-type'))
      checkCount((cells += rowRepeats * repeats), LIMITS.cells / 4, 'cells');
  }
}

/** Reads a workbook that is a zip archive. The library gets only parts that were unpacked within the limits. */
export function readPackaged(
  parts: Part[],
  progress: (done: number) => void,
  stageBytes = STAGE_BYTES,
): Sheet[] {
  const named = (pattern: RegExp) => parts.find(({ name }) => pattern.test(name));
  const content = named(/^content\.xml$/);
  if (content) checkOpenDocument(content, named(/manifest\.xml$/));

  const kept = parts.filter(({ name }) => !WITHOUT_CELLS.test(name));
  const frame = new Map(kept.map((part) => [part.name, part.unpack()]));
  const parse = (replaced: Map<string, Buffer>) =>
    parseWorkbook(zipSync(Object.fromEntries([...frame, ...replaced]), { level: 0 }), content !== undefined);
  const calculatesOnLoad = /fullCalcOnLoad="(1|true)"/.test(frame.get('xl/workbook.xml')?.toString() ?? '');

  const worksheets = kept.flatMap(({ name }) => {
    const worksheet = WORKSHEET.test(name) ? dissect(frame.get(name) ?? Buffer.alloc(0)) : null;
    if (worksheet) frame.set(name, worksheet.wrap(new Uint8Array()));
    return worksheet ? [{ name, ...worksheet }] : [];
  });
  // Every stage parses the shared texts and the sheets' frames again, so none is smaller than those.
  const stage = Math.max(
    stageBytes,
    [...frame.values()].reduce((sum, { length }) => sum + length, 0),
  );
  const total = worksheets.reduce((sum, { rows }) => sum + rows.length, 0);
  const built = new Map<string, GridBuilder>();
  let pending = new Map<string, Buffer>();
  let pendingBytes = 0;
  let done = 0;

  function flush(numbered = true) {
    const workbook = parse(pending);
    for (const [name, worksheet] of Object.entries(workbook.Sheets)) {
      const builder = built.get(name) ?? new GridBuilder();
      built.set(name, builder);
      copyCells(worksheet, countsFrom1904(workbook), builder, numbered ? 0 : builder.rows);
    }
    progress((done += pendingBytes) / Math.max(1, total));
    pending = new Map();
    pendingBytes = 0;
    return { workbook, broken: workbook.SheetNames.find((name) => !Object.hasOwn(workbook.Sheets, name)) };
  }

  for (const { name, rows, rowEnd, wrap } of worksheets) {
    const numbered = /<(\w+:)?row\b[^<>]*\sr="/.test(rows.toString('latin1', 0, 1000));
    for (let start = 0; start < rows.length;) {
      const cut = rows.indexOf(rowEnd, start + stage);
      const end = cut < 0 ? rows.length : cut + rowEnd.length;
      pending.set(name, markUncalculated(wrap(rows.subarray(start, end)), calculatesOnLoad));
      pendingBytes += end - start;
      const { broken } = pendingBytes >= stage || start > 0 ? flush(numbered) : { broken: undefined };
      if (broken !== undefined) throw damaged(`its sheet ${broken} is broken`);
      start = end;
    }
  }
  return sheetsOf(flush().workbook, built);
}
