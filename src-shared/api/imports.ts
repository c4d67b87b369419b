import { z } from 'zod';
import { rememberedSchema } from '../domain/corrections.ts';
import { importDecisionsSchema, type ImportPreview, type ImportRecord } from '../domain/import-preview.ts';
import { vendorSchema } from '../domain/request.ts';
import { call, noArgs, portfolioArgs, type SavedFile } from './contract.ts';

export const LONGEST_PASTE = 50_000_000;

/** A file that the user chose, or a range that they pasted. */
const sourceSchema = z.union([
  z.object({ name: z.string().max(1000), token: z.string().max(100) }),
  z.object({ name: z.string().max(1000), text: z.string().max(LONGEST_PASTE) }),
]);
export type ImportSource = z.infer<typeof sourceSchema>;

const requestSchema = z.object({
  sources: z.array(sourceSchema).min(1).max(50_000),
  /** Null for a new portfolio. */
  portfolioId: portfolioArgs.shape.portfolioId.nullable(),
  decisions: importDecisionsSchema,
});

export const importsApi = {
  /** With `orNew`, files that hold some other book are previewed as a new portfolio. */
  previewImport: call(requestSchema.extend({ orNew: z.boolean() })).returns<ImportPreview>(),
  confirmImport: call(
    requestSchema.extend({
      fingerprint: z.string().max(200),
      /** For a new portfolio. */
      name: z.string().trim().min(1).max(200),
      /** Stores a book that has obstacles, to be settled under Data quality. */
      despiteObstacles: z.boolean(),
      /** Stores a book that is more than 1% from its statement. */
      despiteDifferences: z.boolean().default(false),
    }),
  ).returns<{ portfolioId: number; record: ImportRecord }>(),
  /** Saves a workbook that asks for the market data that these files' book would still lack. */
  saveImportRequest: call(requestSchema.extend({ vendor: vendorSchema })).returns<SavedFile>(),
  /** The latest first. */
  listImports: call(portfolioArgs).returns<ImportRecord[]>(),
  undoImport: call(portfolioArgs.extend({ importId: z.number().int() })).returns(),
  forgetCorrection: call(rememberedSchema.omit({ correction: true })).returns(),
  /** Gives the sample's portfolio id, importing it first unless it is there. */
  openSample: call(noArgs).returns<number>(),
};
