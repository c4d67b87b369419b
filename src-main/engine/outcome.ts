export interface Unavailable {
  /** A whole sentence, shown to the user after "not available". */
  reason: string;
}

/** Numerical failure is a value. Exceptions are for refused input and for misuse. */
export type Outcome<T> = T | Unavailable;

export function unavailable(reason: string): Unavailable {
  return { reason };
}

export function isUnavailable<T extends object>(outcome: Outcome<T>): outcome is Unavailable {
  return 'reason' in outcome;
}
