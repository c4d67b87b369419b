import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { plural } from '#shared/format.ts';
import type { Row } from './row.ts';

const PAGE = join(import.meta.dirname, '../../docs/performance.md');

export function hardware(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  const processor = `${cpus()[0].model.trim()}, ${plural(availableParallelism(), 'core')}`;
  return `${processor}, ${memory}, ${type()}, Node ${process.versions.node}`;
}

function verdict({ target, met, wrong }: Row): string {
  if (wrong) return `${target}: ANSWERS DIFFER`;
  return met === null ? target : `${target}: ${met ? 'met' : 'missed'}`;
}

export function rowText(row: Row): string {
  const against = row.against && `against ${row.against}${row.ratio && ` = ${row.ratio}`}`;
  const parts = [`${row.ours} ${against}`.trim(), row.target && `target ${verdict(row)}`, row.note];
  return `${row.work}\n    ${parts.filter(Boolean).join('; ')}`;
}

function markdown(rows: Row[]): string {
  const lines = [
    ['Work', 'Tailmark', 'Against', 'Ratio', 'Target', 'Check'],
    ['---', '--:', '---', '--:', '---', '---'],
    ...rows.map((row) => [row.work, row.ours, row.against, row.ratio, verdict(row), row.note]),
  ];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Replaces what stands between the group's two markers in docs/performance.md. */
export async function writeTable(group: string, rows: Row[], provenance: string): Promise<void> {
  const [open, close] = [`<!-- bench: ${group} -->`, `<!-- end of bench: ${group} -->`];
  const page = readFileSync(PAGE, 'utf8');
  const [from, to] = [page.indexOf(open), page.indexOf(close)];
  if (from < 0 || to < from) throw new Error(`docs/performance.md has lost ${open} or ${close}.`);
  const text = [page.slice(0, from) + open, markdown(rows), provenance, page.slice(to)].join('\n\n');
  writeFileSync(PAGE, await format(text, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}
