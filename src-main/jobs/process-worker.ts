// The entry point of a utility process.
import { constants, setPriority } from 'node:os';
import { serveJob, type JobRequest } from './protocol.ts';
import { preloadTasks } from './tasks/index.ts';

try {
  // Where every core is calculating, the window still comes first.
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
} catch {
  // Started at a lower priority already, which may not be raised.
}

void preloadTasks();

process.parentPort.on('message', ({ data }) => {
  void serveJob(data as JobRequest, (message) => process.parentPort.postMessage(message));
});
