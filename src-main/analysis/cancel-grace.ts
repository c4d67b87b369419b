import { Cancelled } from '#shared/domain/findings.ts';
import type { Work } from './work.ts';

const GRACE_MS = 1500;

/**
 * The same work, but a task that is running when it is cancelled may still finish for a moment. Cancelling
 * ends a worker, and with it the loaded book that makes the next answer quick.
 */
export function withCancelGrace(work: Work): Work {
  const { runner } = work;
  return {
    ...work,
    runner: {
      size: runner.size,
      run(name, input, { signal, progress } = {}) {
        if (signal?.aborted) return Promise.reject(new Cancelled());
        const late = new AbortController();
        let timer: NodeJS.Timeout | undefined;
        const wait = () => (timer = setTimeout(() => late.abort(), GRACE_MS));
        signal?.addEventListener('abort', wait);
        return runner.run(name, input, { signal: late.signal, progress }).finally(() => {
          signal?.removeEventListener('abort', wait);
          clearTimeout(timer);
        });
      },
    },
  };
}
