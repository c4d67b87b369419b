import type { Finding } from '#shared/domain/findings.ts';
import type { Table } from '#shared/domain/table.ts';
import type { Work } from '../analysis/work.ts';
import type { Flags, FlagSpecs } from './flags.ts';

export interface Invocation {
  files: string[];
  flags: Flags;
  /** Runs tasks on this thread. */
  work: Work;
  /** Runs tasks on --jobs worker threads, which take a moment to start. */
  parallelWork: Work;
}

export interface Output {
  /** What --json prints, less `warnings`. Its fields are a public interface. */
  json: object;
  tables: Table[];
  warnings: Finding[];
  /** Set by a command that has written --out itself. */
  written?: boolean;
}

export interface Command {
  flags: FlagSpecs;
  run(invocation: Invocation): Promise<Output>;
}
