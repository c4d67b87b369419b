import type { SavedFile } from '#shared/api/contract.ts';
import { toFailure } from '#shared/domain/findings.ts';

export interface Toast {
  id: number;
  message: string;
  /** An error stays until it is dismissed. */
  error?: boolean;
  action?: { label: string; run: () => unknown };
}

const SHOWN_MS = 5000;
const SHOWN_WITH_ACTION_MS = 20_000;

class Toasts {
  list = $state.raw<Toast[]>([]);
  #lastId = 0;

  show(message: string, extras: Pick<Toast, 'error' | 'action'> = {}): void {
    const id = ++this.#lastId;
    this.list = [
      ...this.list.filter((toast) => toast.message !== message).slice(-2),
      { id, message, ...extras },
    ];
    if (!extras.error) setTimeout(() => this.dismiss(id), extras.action ? SHOWN_WITH_ACTION_MS : SHOWN_MS);
  }

  dismiss(id: number): void {
    this.list = this.list.filter((toast) => toast.id !== id);
  }
}

export const toasts = new Toasts();

/** For a button's action: a failure becomes a message, and the result undefined. */
export async function attempt<T>(action: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    const { kind, message } = toFailure(error);
    if (kind !== 'cancelled')
      toasts.show(kind === 'bug' ? `Something went wrong in Tailmark: ${message}` : message, { error: true });
    return undefined;
  }
}

/** For an action that saves a file: says that it did, or why not. */
export async function attemptSave(save: () => Promise<SavedFile>): Promise<void> {
  const file = await attempt(save);
  if (file) toasts.show(`Saved ${file.name}`);
}
