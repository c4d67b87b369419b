import { z } from 'zod';
import {
  labChoiceSchema,
  type BootstrapResult,
  type LabChoice,
  type LabInstrument,
  type LabRun,
  type LabSplit,
  type SeriesResult,
} from '../domain/lab.ts';
import { methodIdSchema } from '../domain/settings.ts';
import { call, portfolioArgs } from './contract.ts';

/** Each analysis answers from the store while its inputs stand, and is computed and stored otherwise. */
export const labApi = {
  /** The last choice, reset to the portfolio if its series is no longer held, and the series to choose from. */
  getLabSetup: call(portfolioArgs).returns<{ choice: LabChoice; instruments: LabInstrument[] }>(),
  /** Remembers the choice, which the calls below then use. */
  setLabChoice: call(portfolioArgs.extend({ choice: labChoiceSchema })).returns(),
  fitDistributions: call(portfolioArgs).returns<LabRun, Partial<LabRun>>(),
  splitDistributions: call(portfolioArgs).returns<LabSplit>(),
  /** Adds these families' p-values to those already stored, and gives them all. */
  bootstrapDistributions: call(portfolioArgs.extend({ families: z.array(methodIdSchema).max(64) })).returns<
    BootstrapResult[],
    BootstrapResult
  >(),
  fitSideBySide: call(portfolioArgs.extend({ families: z.enum(['shortlist', 'all']) })).returns<
    SeriesResult[],
    SeriesResult[]
  >(),
};
