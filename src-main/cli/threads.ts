import { Worker } from 'node:worker_threads';
import { omitRepeatedSources } from '../jobs/book-once.ts';
import { Pool } from '../jobs/pool.ts';
import type { JobMessage } from '../jobs/protocol.ts';

/** Node runs the sources as they are, too; the bundle has the worker beside its chunks. */
const WORKER = import.meta.url.endsWith('.ts') ? '../jobs/thread-worker.ts' : './worker.js';

/** Node would give each thread four times this for its short-lived objects, which makes it no faster. */
const LIMITS = { maxYoungGenerationSizeMb: 48 };

export function createThreadPool(size: number): Pool {
  return new Pool(size, (events) => {
    const worker = new Worker(new URL(WORKER, import.meta.url), { resourceLimits: LIMITS });
    worker.on('message', (message: JobMessage) => events.message(message));
    worker.on('error', (error) => console.error(error));
    worker.on('exit', () => events.exit());
    const shorten = omitRepeatedSources();
    return { send: (request) => worker.postMessage(shorten(request)), kill: () => void worker.terminate() };
  });
}
