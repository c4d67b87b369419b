// The entry point of a worker thread of the command line.
import { parentPort } from 'node:worker_threads';
import { serveJob, type JobRequest } from './protocol.ts';

parentPort?.on('message', (request: JobRequest) => {
  void serveJob(request, (message) => parentPort?.postMessage(message));
});
