import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { median } from './row.ts';

const RUNS = 3;

/** Of all this process's threads, the compiler's and the garbage collector's included. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The median processor time of three runs, and the last result. */
export function timed<T>(work: () => T): { seconds: number; result: T } {
  let result;
  const runs = Array.from({ length: RUNS }, () => {
    const start = cpuSeconds();
    result = work();
    return cpuSeconds() - start;
  });
  return { seconds: median(runs), result };
}

/** Each contender's median run. They take turns, so that a busy spell falls on all alike. */
export function inTurns(rounds: number, ...contenders: (() => { seconds: number })[]) {
  const all = Array.from({ length: rounds }, () => contenders.map((run) => run()));
  return contenders.map((_, index) => {
    const runs = all.map((round) => round[index]);
    return runs.toSorted((one, other) => one.seconds - other.seconds)[rounds >> 1];
  });
}

/** Runs Node afresh, so that neither compiled code nor memory carries over, and parses what it prints. */
export function runNode(script: string, ...args: string[]) {
  const start = performance.now();
  const { status, stdout } = spawnSync(process.execPath, [join(import.meta.dirname, script), ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (status !== 0) throw new Error(`${script} ${args.join(' ')} failed.`);
  return { wallSeconds: (performance.now() - start) / 1000, output: JSON.parse(stdout) };
}
