import type { LabRun } from '#shared/domain/lab.ts';
import type { Job } from '../../lib/job.svelte.ts';

/** What every view of one sample's fits is given. */
export interface RunProps {
  run: LabRun;
  /** False while fits are still coming in. */
  complete: boolean;
  bootstrapping: Job<unknown>;
  onbootstrap: (families: string[]) => void;
}
