import { setMaxListeners } from 'node:events';
import type { Runner, RunOptions } from '../jobs/runner.ts';
import type { TaskInput, TaskName, TaskOutput } from '../jobs/tasks/index.ts';

/** What an analysis needs from its caller, be that the window or the command line. */
export interface Work extends RunOptions {
  runner: Runner;
}

export function run<N extends TaskName>(work: Work, name: N, input: TaskInput<N>): Promise<TaskOutput<N>> {
  return work.runner.run(name, input, { signal: work.signal, progress: work.progress });
}

/** The same work, reporting its progress as the stretch `from` to `to` of the whole. */
export function stage(work: Work, from: number, to: number): Work {
  return { ...work, progress: (fraction) => work.progress?.(from + fraction * (to - from)) };
}

export interface RunAllOptions<N extends TaskName> {
  /** Sees each output as it arrives. */
  each?: (output: TaskOutput<N>, index: number) => void;
  /** Turns one job's failure into an output, so that the rest goes on; or throws it again. */
  recover?: (error: unknown, index: number) => TaskOutput<N>;
}

/**
 * Runs one task on many inputs over the pool, and gives the outputs in the order of the inputs. Only as
 * many are queued as can run, so that a short job from another screen waits for one of them, not for all.
 */
export async function runAll<N extends TaskName>(
  work: Work,
  name: N,
  inputs: TaskInput<N>[],
  { each, recover }: RunAllOptions<N> = {},
): Promise<TaskOutput<N>[]> {
  const failed = new AbortController();
  const signal = work.signal ? AbortSignal.any([work.signal, failed.signal]) : failed.signal;
  setMaxListeners(0, signal);
  const outputs = new Array<TaskOutput<N>>(inputs.length);
  const shares = new Float64Array(inputs.length);
  let done = 0;
  let next = 0;

  async function runOne(index: number): Promise<void> {
    const progress = (fraction: number) => {
      done += fraction - shares[index];
      shares[index] = fraction;
      work.progress?.(Math.min(1, done / inputs.length));
    };
    outputs[index] = await work.runner
      .run(name, inputs[index], { signal, progress })
      .catch((error: unknown) => {
        if (!recover || signal.aborted) throw error;
        return recover(error, index);
      });
    progress(1);
    each?.(outputs[index], index);
  }

  const lanes = Array.from({ length: work.runner.size }, async () => {
    while (next < inputs.length && !failed.signal.aborted) await runOne(next++);
  });
  try {
    await Promise.all(lanes);
  } catch (error) {
    failed.abort();
    throw error;
  }
  return outputs;
}
