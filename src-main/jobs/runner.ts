import { performTask, type TaskInput, type TaskName, type TaskOutput } from './tasks/index.ts';

export interface RunOptions {
  signal?: AbortSignal;
  progress?: (fraction: number) => void;
}

/** Where tasks run. A refusal or cancellation rejects with `Refusal` or `Cancelled`. */
export interface Runner {
  /** How many tasks can run at once. */
  readonly size: number;
  run<N extends TaskName>(name: N, input: TaskInput<N>, options?: RunOptions): Promise<TaskOutput<N>>;
}

/** Runs tasks on the calling thread: for short commands, and for tests. */
export const inlineRunner: Runner = {
  size: 1,
  async run<N extends TaskName>(name: N, input: TaskInput<N>, options?: RunOptions) {
    return (await performTask(name, input, {
      progress: options?.progress ?? (() => undefined),
    })) as TaskOutput<N>;
  },
};
