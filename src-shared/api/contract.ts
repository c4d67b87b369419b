import { z } from 'zod';

/** One call from the window to the main process. `Partial` is what it sends ahead while it works. */
export interface Call<Schema extends z.ZodType = z.ZodType, Result = unknown, Partial = unknown> {
  args: Schema;
  /** Never set: it carries the types. */
  types?: { result: Result; partial: Partial };
}

/** `call(schema).returns<Result>()` declares a call. The main process checks arguments with the schema. */
export function call<Schema extends z.ZodType>(args: Schema) {
  return { returns: <Result = undefined, Partial = never>(): Call<Schema, Result, Partial> => ({ args }) };
}

export type ResultOf<C extends Call> = NonNullable<C['types']>['result'];
export type PartialOf<C extends Call> = NonNullable<C['types']>['partial'];

export const noArgs = z.undefined();
export const portfolioArgs = z.object({ portfolioId: z.number().int().positive() });

/** A stored result. It is stale once any input has changed since. */
export interface Saved<T> {
  value: T;
  computedAt: string;
  stale: boolean;
}

/** A file that the user picked or dropped. The window never sees or names a path. */
export interface ChosenFile {
  token: string;
  name: string;
}

/** The name of the file that was written; null when the user closed the dialog. */
export type SavedFile = { name: string } | null;
