import { isOutOfMemory, toFailure, type Failure } from '#shared/domain/findings.ts';
import { explainStoreError } from '../store/errors.ts';
import { performTask, type TaskName } from './tasks/index.ts';

export interface JobRequest {
  name: TaskName;
  input: unknown;
}

export type JobMessage =
  | { type: 'progress'; fraction: number }
  | { type: 'done'; output: unknown }
  | { type: 'failed'; failure: Failure };

const PROGRESS_INTERVAL_MS = 80;

/** The worker's side of one job: any number of progress messages, then one that ends it. */
export async function serveJob(
  { name, input }: JobRequest,
  send: (message: JobMessage) => void,
): Promise<void> {
  let reported = Date.now();
  const progress = (fraction: number) => {
    if (Date.now() - reported < PROGRESS_INTERVAL_MS) return;
    reported = Date.now();
    send({ type: 'progress', fraction });
  };
  try {
    send({ type: 'done', output: await performTask(name, input, { progress }) });
  } catch (error) {
    // Ending the worker frees its caches, and the pool reports that as it does any other lack of memory.
    if (isOutOfMemory(error)) process.exit(1);
    const failure = toFailure(explainStoreError(error));
    if (failure.kind === 'bug') console.error(error);
    send({ type: 'failed', failure });
  }
}
