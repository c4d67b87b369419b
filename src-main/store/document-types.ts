import { dataChoicesSchema, NO_CHOICES, type DataChoices } from '#shared/domain/book.ts';
import {
  DEFAULT_SETTINGS,
  headlineChoiceSchema,
  methodRecordSchema,
  riskSettingsSchema,
  type HeadlineChoice,
  type MethodRecord,
  type RiskSettings,
} from '#shared/domain/settings.ts';
import type { DocumentType } from './documents.ts';

export const SETTINGS: DocumentType<RiskSettings> = {
  name: 'settings',
  schema: riskSettingsSchema,
  initial: { ...DEFAULT_SETTINGS, confidences: [0.95, 0.99] },
};

export const HEADLINE: DocumentType<HeadlineChoice> = {
  name: 'headline',
  schema: headlineChoiceSchema,
  initial: { houseMethod: null, confidence: null },
};

export const DATA_CHOICES: DocumentType<DataChoices> = {
  name: 'data-choices',
  schema: dataChoicesSchema,
  initial: NO_CHOICES,
};

export const METHOD_RECORD: DocumentType<MethodRecord> = {
  name: 'method-record',
  schema: methodRecordSchema,
  initial: [],
};
