import { z } from 'zod';
import type { BootstrapInterval, ConfidenceCurve, MethodCatalog, MethodDetail } from '../domain/methods.ts';
import { methodIdSchema, methodOptionsSchema, riskSettingsSchema } from '../domain/settings.ts';
import { call, noArgs, portfolioArgs } from './contract.ts';

const methodsArgs = portfolioArgs.extend({ methods: riskSettingsSchema.shape.methods });

/** Each call on a portfolio uses its stored settings. A partial result holds the methods that just finished. */
export const methodsApi = {
  listMethods: call(noArgs).returns<MethodCatalog>(),
  /** Refuses an unknown id, option or value, saying what is allowed. */
  checkMethods: call(
    z.object({ methods: z.array(methodIdSchema).max(300), options: methodOptionsSchema }),
  ).returns(),
  methodDetail: call(portfolioArgs.extend({ method: methodIdSchema })).returns<MethodDetail>(),
  confidenceCurves: call(methodsArgs).returns<ConfidenceCurve[], ConfidenceCurve[]>(),
  bootstrapIntervals: call(methodsArgs).returns<BootstrapInterval[], BootstrapInterval[]>(),
};
