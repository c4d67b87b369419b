import { liveJob, type Job, type JobControls } from './job.svelte.ts';

/** A `liveJob` that can be started again by hand. */
export function screenJob<T>(work: (controls: JobControls) => Promise<T>) {
  let round = $state(0);
  const job: Job<T> = liveJob((controls) => {
    void round;
    return work(controls);
  });
  return Object.assign(job, { again: () => void round++ });
}
