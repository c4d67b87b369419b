import type { z } from 'zod';
import type { View } from '#shared/api/app.ts';
import type { Call, PartialOf, ResultOf } from '#shared/api/contract.ts';
import type { Work } from '../analysis/work.ts';
import type { StoreKeeper } from '../store/keeper.ts';
import type { Store } from '../store/store.ts';
import type { FileGrants } from './file-grants.ts';

export type OpenPurpose = 'data' | 'image' | 'portfolio';
export type SaveFormat = 'xlsx' | 'pdf' | 'pptx' | 'tailmark';

/** What handlers need of the desktop. The shell implements it. */
export interface Desktop {
  chooseFiles(purpose: OpenPurpose): Promise<string[]>;
  chooseFolder(): Promise<string | null>;
  chooseSavePath(fileName: string, format: SaveFormat): Promise<string | null>;
  /** Prints a self-contained page, on the paper that its own CSS names. */
  printToPdf(html: string): Promise<Uint8Array>;
  setTheme(theme: View['theme']): void;
  locale(): string;
  /** The path of a file that ships in resources/. */
  resourcePath(name: string): string;
}

export interface Services extends Pick<Work, 'runner'> {
  keeper: StoreKeeper;
  desktop: Desktop;
  files: FileGrants;
}

/** A context is also the `Work` that an analysis takes. */
export interface Context<Partial = never> extends Services, Required<Work> {
  store: Store;
  /** Sends part of the result ahead, so that the screen fills in as the work goes. */
  partial: (partial: Partial) => void;
}

type Returned<C extends Call> = [ResultOf<C>] extends [undefined] ? unknown : ResultOf<C>;

export type Handlers<Calls extends Record<string, Call>> = {
  [N in keyof Calls]: (
    args: z.output<Calls[N]['args']>,
    context: Context<PartialOf<Calls[N]>>,
  ) => Returned<Calls[N]> | Promise<Returned<Calls[N]>>;
};
