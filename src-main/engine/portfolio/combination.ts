import {
  NO_CHOICES,
  type Book,
  type DataChoices,
  type Position,
  type Snapshot,
} from '#shared/domain/book.ts';
import { changeChoices, foldIdentifier } from '#shared/domain/data-choices.ts';
import type { IsoDate } from '#shared/domain/dates.ts';
import { Refusal } from '#shared/domain/findings.ts';
import type { Market } from '#shared/domain/market.ts';
import { MEMBER_COLUMN } from '#shared/domain/oversight.ts';
import { rebase } from './rebase.ts';

export interface Member {
  name: string;
  book: Omit<Book, 'market'>;
  /** Ascending. */
  snapshots: Snapshot[];
}

const refusal = (message: string, remedy: string) => new Refusal({ code: 'cannot-combine', message, remedy });

/** A member's statements as they stand among the others': in money, in the common base, and marked as its own. */
function snapshotsOf({ name, book, snapshots }: Member, market: Market, base: string): Snapshot[] {
  if (snapshots.length === 0)
    throw refusal(`${name} has no positions.`, 'Import some, or take it out of the combination.');
  const converted =
    book.base === base ? { snapshots, value: book.value } : rebase({ ...book, market }, snapshots, base);
  const leftOut = new Set(book.choices.leftOut.map(foldIdentifier));
  function marked(position: Position, date: IsoDate): Position {
    const { id, sizedBy, amount, terms, groups } = position;
    if (sizedBy === 'weight' && converted.value === null)
      throw refusal(
        `${name} holds weights and has no value, so it cannot be added to others.`,
        'Give its value under Positions.',
      );
    return {
      ...position,
      // What one member leaves out, another may hold.
      id: leftOut.has(foldIdentifier(id)) ? ownId(id, name) : id,
      ...(sizedBy === 'weight' && {
        sizedBy: 'value',
        amount: amount * (converted.value ?? NaN),
        valueCurrency: null,
      }),
      ...(terms && { pricedOn: position.pricedOn ?? date }),
      groups: Object.assign({ [MEMBER_COLUMN]: name }, groups, { [MEMBER_COLUMN]: name }),
    };
  }
  return converted.snapshots.map(({ date, positions }) => ({
    date,
    positions: positions.map((position) => marked(position, date)),
  }));
}

const ownId = (id: string, member: string) => `${id} (${member})`.slice(0, 500);

/** All members' choices. Two that decide one thing differently are refused. */
function choicesOf(members: Member[]): DataChoices {
  return members.reduce((all, { name, book: { choices } }) => {
    const add = { ...choices, leftOut: choices.leftOut.map((id) => ownId(id, name)) };
    const { choices: joined, undo } = changeChoices(all, { add });
    const kept = JSON.stringify(add);
    const overruled = Object.values(undo.add ?? {})
      .flat()
      .find((choice) => typeof choice !== 'string' && !kept.includes(JSON.stringify(choice)));
    if (overruled === undefined) return joined;
    const subject =
      typeof overruled === 'object'
        ? 'position' in overruled
          ? overruled.position
          : overruled.series
        : 'the volatility response';
    throw refusal(
      `${name} and another member have made different choices about ${subject}.`,
      'Make them the same under Data quality.',
    );
  }, NO_CHOICES);
}

/** One statement for each date on which a member has one, from the first on which all do. */
export function combined(
  members: Member[],
  market: Market,
  base: string,
): { snapshots: Snapshot[]; choices: DataChoices } {
  const histories = members.map((member) => snapshotsOf(member, market, base));
  const first =
    histories
      .map(([{ date }]) => date)
      .sort()
      .at(-1) ?? '';
  const dates = [...new Set(histories.flat().map(({ date }) => date))].filter((date) => date >= first).sort();
  const snapshots = dates.map((date) => ({
    date,
    positions: histories.flatMap(
      (history) => history.findLast((snapshot) => snapshot.date <= date)?.positions ?? [],
    ),
  }));
  return { snapshots, choices: choicesOf(members) };
}
