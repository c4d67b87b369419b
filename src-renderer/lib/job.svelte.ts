import { toFailure, type Failure } from '#shared/domain/findings.ts';

export interface JobControls {
  signal: AbortSignal;
  progress: (fraction: number) => void;
}

/**
 * One piece of work at a time, with its progress, its failure and its last value. Starting again
 * supersedes a run in progress, so a slow earlier answer never lands on top of a later one.
 */
export class Job<T> {
  value = $state.raw<T | null>(null);
  failure = $state.raw<Failure | null>(null);
  running = $state(false);
  /** Null until the work reports some. */
  fraction = $state<number | null>(null);
  #controller: AbortController | null = null;

  /** Gives the value, or null if the work failed or was cancelled. A failure also clears the last value. */
  async run(work: (controls: JobControls) => Promise<T>): Promise<T | null> {
    this.cancel();
    const controller = (this.#controller = new AbortController());
    const { signal } = controller;
    this.running = true;
    this.fraction = null;
    this.failure = null;
    try {
      // Whole percents, since each redrawing of the bar takes time from the workers.
      const progress = (fraction: number) => (this.fraction = Math.floor(100 * fraction) / 100);
      const value = await work({ signal, progress });
      return signal.aborted ? null : (this.value = value);
    } catch (error) {
      if (!signal.aborted) {
        this.value = null;
        this.failure = toFailure(error);
      }
      return null;
    } finally {
      if (this.#controller === controller) this.running = false;
    }
  }

  cancel(): void {
    this.#controller?.abort();
    this.#controller = null;
    this.running = false;
  }
}

/**
 * A component's job that runs again whenever state that `work` reads before its first await changes,
 * and is cancelled when the component goes. The old value is dropped unless `keep` is set.
 */
export function liveJob<T>(work: (controls: JobControls) => Promise<T>, { keep = false } = {}): Job<T> {
  const job = new Job<T>();
  $effect(() => {
    if (!keep) job.value = null;
    void job.run(work);
    return () => job.cancel();
  });
  return job;
}
