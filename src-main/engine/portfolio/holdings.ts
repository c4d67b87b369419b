import { MIXED_GROUP, type Holding } from '#shared/domain/book.ts';
import type { PricedUnit } from '../instruments/instrument-type.ts';
import { priceRiskOf } from '../instruments/parts/price-risk.ts';
import { memoised } from '../memoised.ts';
import type { HeldUnits } from '../scenarios/factor-model.ts';
import { shownPrice, sumOrNull, type Valued } from './valuation.ts';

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
    parts: lots.map(({ position, units, exposure, value }) => ({
      groups: position.groups,
      units: units ?? 0,
      exposure: exposure ?? 0,
      value: value ?? 0,
    })),
  };
}

/** Null unless every lot is given as a quantity. */
export function quantityOf({ lots }: Valued): number | null {
  return sumOrNull(lots.map(({ position }) => (position.sizedBy === 'quantity' ? position.amount : null)));
}

/** The priced unit and its count, for an instrument that no problem was reported for. */
export function heldUnits({ id, priced, units }: Valued): HeldUnits & { priced: PricedUnit } {
  if (priced === null || units === null)
    throw new Error(`${id} has no exposure, and no problem was reported`);
  return { payoff: priced.payoff, units, priced };
}

/** A what-if takes over most of the book's instruments. */
export const toHolding = memoised(holdingOf);

function holdingOf(instrument: Valued): Holding {
  const { id, positionId, name, type, currency, history, exposure, value } = instrument;
  const { units, priced } = heldUnits(instrument);
  return {
    id,
    positionId,
    name,
    type: type.id,
    currency,
    ...groupsOf(instrument),
    series: history?.name ?? null,
    quantity: quantityOf(instrument),
    price: type.funding === 'balance' ? 1 : shownPrice(instrument),
    units,
    exposure: exposure ?? NaN,
    value: value ?? NaN,
    unit: { exposure: priced.exposure, notional: priced.notional },
    priceRisk: priceRiskOf(instrument),
  };
}
