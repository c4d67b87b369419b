// The entry point of a utility process.
import { serveJob, type JobRequest } from './protocol.ts';

process.parentPort.on('message', ({ data }) => {
  void serveJob(data as JobRequest, (message) => process.parentPort.postMessage(message));
});
