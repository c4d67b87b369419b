import { labChoiceSchema, WHOLE_PORTFOLIO, type LabChoice } from '#shared/domain/lab.ts';
import type { DocumentType } from './documents.ts';

export const LAB_CHOICE: DocumentType<LabChoice> = {
  name: 'lab-choice',
  schema: labChoiceSchema,
  initial: WHOLE_PORTFOLIO,
};
