// A thread keeps the last book that it was sent. Without its prices, a copy of 50,000 positions still takes tens of
// megabytes, and a backtest would make one for each of its tasks.
import type { JobRequest } from './protocol.ts';
import type { BookSource } from './source.ts';

/** Where `hasLastSource` is set, the input lacks its `source`, which is the one that the thread holds. */
export type ThreadRequest = JobRequest & { hasLastSource?: true };

const hasSource = (input: unknown): input is { source: BookSource } =>
  typeof input === 'object' && input !== null && 'source' in input;

/** The pool's side, for one thread. */
export function omitRepeatedSources(): (request: JobRequest) => ThreadRequest {
  let last: BookSource | undefined;
  return (request) => {
    const { name, input } = request;
    if (!hasSource(input)) return request;
    if (input.source === last) return { name, input: { ...input, source: null }, hasLastSource: true };
    last = input.source;
    return request;
  };
}

/** The thread's side. */
export function restoreSources(): (request: ThreadRequest) => JobRequest {
  let last: BookSource | undefined;
  return ({ name, input, hasLastSource }) => {
    if (!hasSource(input)) return { name, input };
    if (!hasLastSource) last = input.source;
    return { name, input: { ...input, source: last } };
  };
}
