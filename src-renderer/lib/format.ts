import { createFormatter, english } from '#shared/format.ts';

/** Numbers and dates in the user's regional format. Set once, before anything is drawn. */
export let format = english;

export function setLocale(locale: string): void {
  try {
    format = createFormatter(locale);
  } catch {
    // Systems without a regional setting report "C" or "en-US@posix", which Intl rejects.
    format = english;
  }
}
