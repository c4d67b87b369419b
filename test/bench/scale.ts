// How time and memory grow from 500 positions to 5,000.
import { readFileSync, writeFileSync } from 'node:fs';
import { utils, write } from 'xlsx';
import { english, plural } from '#shared/format.ts';
import { inventedBook } from './invented-book.ts';
import { runNode } from './measure.ts';
import { duration, megabytes, row, times, type Row } from './row.ts';

export const USUAL = 500;
export const LARGE = 5000;
export const MOST_BYTES = 2e9;
const MOST_IMPORT_RATIO = 1.5;

const step = (name: string, files: string[]) => runNode('scale-step.ts', name, ...files).output;

/** The larger book against the usual one: it may cost as many times more as it is larger. */
export function growth(work: string, usual: number, large: number, write: (value: number) => string): Row {
  return row({
    work: `${work}, ${english.integer(LARGE)} positions`,
    ours: write(large),
    against: `${USUAL} positions, ${write(usual)}`,
    ratio: times(large / usual),
    target: `at most ${times(LARGE / USUAL)}`,
    met: large / usual <= LARGE / USUAL,
  });
}

export function memoryGrowth(work: string, usual: number, large: number): Row {
  const grown = growth(work, usual, large, megabytes);
  return { ...grown, target: `${grown.target}, under 2 GB`, met: grown.met && large < MOST_BYTES };
}

function importing(what: string, files: string[], library: string): Row {
  const typed = library === 'Papa Parse' ? step('papaparse-numbers', files).cpuSeconds : null;
  const ours = step('import', files).cpuSeconds;
  const bare = step(library.toLowerCase().replace(' ', ''), files).cpuSeconds;
  return row({
    work: `Import, ${what}`,
    ours: duration(ours),
    against: `${library} alone, ${duration(bare)}`,
    ratio: times(ours / bare),
    target: `at most ${times(MOST_IMPORT_RATIO)}`,
    met: ours / bare <= MOST_IMPORT_RATIO,
    note: typed === null ? '' : `${times(ours / typed)} its time when it reads the numbers too`,
  });
}

function asWorkbook(files: string[]): string[] {
  const workbook = utils.book_new();
  for (const file of files) {
    const cells = readFileSync(file, 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    const typed = cells.map((line) => line.map((text) => (Number.isNaN(Number(text)) ? text : Number(text))));
    utils.book_append_sheet(workbook, utils.aoa_to_sheet(typed, { dense: true }));
  }
  const path = files[1].replace(/csv$/, 'xlsx');
  writeFileSync(path, write(workbook, { type: 'buffer', compression: true }));
  return [path];
}

function tCopula(files: string[]): Row {
  const { seconds, peakBytes, result, progressReports } = step('t-copula', files);
  const error = result.var === null ? null : english.percent(result.params.varRelativeSamplingError);
  return row({
    work: `File to mc-t-copula VaR, ${english.integer(LARGE)} positions`,
    ours: `${duration(seconds)}, ${megabytes(peakBytes)}`,
    target: 'finishes, with progress',
    met: result.var !== null && progressReports > 2 && peakBytes < MOST_BYTES,
    note: result.reason ?? `${plural(progressReports, 'progress report')}; sampling error ${error}`,
  });
}

function wholeGrid(positions: number, { seconds, untested }): Row {
  return row({
    work: `File to the whole grid, ${english.integer(positions)} positions`,
    ours: duration(seconds),
    note: untested.length > 0 ? `Not backtested: ${untested.join(', ')}` : 'Every method backtested',
  });
}

export function scale(): Row[] {
  const [usualFiles, largeFiles] = [USUAL, LARGE].map(inventedBook);
  const [usual, large] = [usualFiles, largeFiles].map((files) => step('overview', files));
  return [
    growth("File to today's figures", usual.forecastSeconds, large.forecastSeconds, duration),
    growth('File to all backtests but mc-copula', usual.othersSeconds, large.othersSeconds, duration),
    wholeGrid(USUAL, usual),
    wholeGrid(LARGE, large),
    memoryGrowth('Peak memory', usual.peakBytes, large.peakBytes),
    importing(`${USUAL} positions in CSV`, usualFiles, 'Papa Parse'),
    importing(`${english.integer(LARGE)} positions in CSV`, largeFiles, 'Papa Parse'),
    importing(`${USUAL} positions in Excel`, asWorkbook(usualFiles), 'SheetJS'),
    tCopula(largeFiles),
  ];
}
