import { toIso, type Day } from '#shared/domain/dates.ts';
import { plural } from '#shared/format.ts';
import type { Notes } from '../notes.ts';

/** A second, different value for a day. */
export interface Conflict {
  day: Day;
  cell: string;
  /** Both values and where they are, as the end of a sentence. */
  detail: string;
}

const MOST_DATES_LISTED = 10;

/** Refuses the conflicts that matter, unless the user has said which value counts. The rest are warnings. */
export function settleConflicts(
  notes: Notes,
  name: string,
  conflicts: Conflict[],
  matters: (day: Day) => boolean = () => true,
): void {
  const rule = notes.correction.conflicts;
  const refused = rule ? [] : conflicts.filter(({ day }) => matters(day));
  for (const { day, cell, detail } of refused) {
    notes.refuse({
      code: 'conflicting-prices',
      cell,
      instrument: name,
      date: toIso(day),
      message: `${name} has two different values for ${toIso(day)}: ${detail}.`,
      remedy:
        'Remove the wrong one, or export daily closes only. To take the first or the last of them, use --conflicts first or --conflicts last.',
    });
  }
  if (refused.length > 0 || conflicts.length === 0) return;
  const days = [...new Set(conflicts.map(({ day }) => day))];
  const dates =
    days.slice(0, MOST_DATES_LISTED).map(toIso).join(', ') +
    (days.length > MOST_DATES_LISTED ? ' and more' : '');
  notes.warn({
    code: 'conflicts-settled',
    cell: conflicts[0].cell,
    instrument: name,
    message: `${name} has two different values on ${plural(days.length, 'day')} (${dates}). The ${rule ?? 'first'} was taken${rule ? '' : ', as the figures asked for do not use them'}.`,
  });
}
