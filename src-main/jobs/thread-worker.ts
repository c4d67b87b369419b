// The entry point of a worker thread of the command line.
import { parentPort } from 'node:worker_threads';
import { restoreSources, type ThreadRequest } from './book-once.ts';
import { serveJob } from './protocol.ts';

const restore = restoreSources();

parentPort?.on('message', (request: ThreadRequest) => {
  void serveJob(restore(request), (message) => parentPort?.postMessage(message));
});
