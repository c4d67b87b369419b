import { limitsSchema, type Limit } from '#shared/domain/limits.ts';
import { NO_OWN_SCENARIOS, ownScenariosSchema, type OwnScenarios } from '#shared/domain/stress.ts';
import type { DocumentType } from './documents.ts';

export const LIMITS: DocumentType<Limit[]> = { name: 'limits', schema: limitsSchema, initial: [] };

export const OWN_SCENARIOS: DocumentType<OwnScenarios> = {
  name: 'stress-scenarios',
  schema: ownScenariosSchema,
  initial: NO_OWN_SCENARIOS,
};
