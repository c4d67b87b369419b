import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { utilityProcess } from 'electron';
import { Pool } from '../jobs/pool.ts';
import type { JobMessage } from '../jobs/protocol.ts';

/** Each worker may hold a copy of the book, so their number is capped for memory's sake. */
const MOST_WORKERS = 6;

export function createProcessPool(): Pool {
  const size = Math.min(MOST_WORKERS, Math.max(2, availableParallelism() - 1));
  return new Pool(size, (events) => {
    const child = utilityProcess.fork(join(__dirname, 'worker.cjs'), [], { serviceName: 'Tailmark worker' });
    child.on('message', (message: JobMessage) => events.message(message));
    child.on('exit', () => events.exit());
    // A fatal V8 error is followed by `exit`, but without a listener it would be thrown here.
    child.on('error', () => undefined);
    return {
      send: (request) => child.postMessage(request),
      kill() {
        if (!child.kill()) child.once('spawn', () => child.kill());
      },
    };
  });
}
