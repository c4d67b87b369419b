import { z } from 'zod';
import { measureSchema } from '../domain/measure.ts';
import { recordNoteSchema, type DailyRecord } from '../domain/record.ts';
import { call, portfolioArgs } from './contract.ts';

export const recordApi = {
  dailyRecord: call(portfolioArgs.extend({ measure: measureSchema })).returns<DailyRecord>(),
  /** An empty text takes the note away. */
  setRecordNote: call(portfolioArgs.extend({ note: recordNoteSchema })).returns(),
  /** Adds the files' days to those already there, and gives their number. */
  importActualPnl: call(
    portfolioArgs.extend({ tokens: z.array(z.string()).min(1).max(100) }),
  ).returns<number>(),
  removeActualPnl: call(portfolioArgs).returns(),
};
