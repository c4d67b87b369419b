import { Refusal } from '#shared/domain/findings.ts';

/** A refusal in the user's words for a SQLite error that is no bug of ours; any other error as it is. */
export function explainStoreError(error: unknown): unknown {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  if (!/^SQLITE_(FULL|IOERR)/.test(code)) return error;
  return new Refusal({
    code: 'store-full',
    message:
      'The change was not saved, because the disk is full or cannot be written. What was stored before is intact.',
    remedy: 'Free some space and try again.',
  });
}
