import { MIXED_GROUP, type Holding } from '#shared/domain/book.ts';
import { sumOrNull, valueOf, type Valued } from './valuation.ts';

function groupsOf({ lots }: Valued): Pick<Holding, 'groups' | 'parts'> {
  if (lots.length === 1) return { groups: lots[0].position.groups };
  const labels = lots.map(({ position }) => new Map(Object.entries(position.groups)));
  const columns = [...new Set(labels.flatMap((each) => [...each.keys()]))];
  const entries = columns.map((column) => {
    const first = labels[0].get(column);
    const isShared = first !== undefined && labels.every((each) => each.get(column) === first);
    return [column, isShared ? first : null] as const;
  });
  const groups = Object.fromEntries(entries.map(([column, label]) => [column, label ?? MIXED_GROUP]));
  if (entries.every(([, label]) => label !== null)) return { groups };
  return {
    groups,
    parts: lots.map(({ position, exposure }) => ({ groups: position.groups, exposure: exposure ?? 0 })),
  };
}

/** Null unless every lot is given as a quantity. */
export function quantityOf({ lots }: Valued): number | null {
  return sumOrNull(lots.map(({ position }) => (position.sizedBy === 'quantity' ? position.amount : null)));
}

export function toHolding(instrument: Valued): Holding {
  const { id, positionId, name, type, currency, history, price, exposure } = instrument;
  if (exposure === null) throw new Error(`${id} has no exposure, and no problem was reported`);
  return {
    id,
    positionId,
    name,
    type,
    currency,
    ...groupsOf(instrument),
    series: history?.name ?? null,
    quantity: quantityOf(instrument),
    price: type === 'cash' ? 1 : (price?.value ?? null),
    exposure,
    value: valueOf(instrument) ?? exposure,
  };
}
