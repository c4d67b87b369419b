export interface TaskContext {
  /** The share of this task that is done, from 0 to 1. Cheap to call often. */
  progress: (fraction: number) => void;
}

/** Work for a worker. Input and output cross a process boundary, so they are plain data and typed arrays. */
export type Task = (input: never, context: TaskContext) => unknown;
