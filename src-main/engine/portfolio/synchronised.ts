import type { Offer } from '#shared/domain/findings.ts';
import type { Factor } from '../market/factor.ts';
import { listOf } from '../market/wording.ts';
import { synchronise, type Closes, type Synchronised } from '../scenarios/closing-hours.ts';
import { placesOf, type FactorModel } from '../scenarios/factor-model.ts';
import { factorsOf } from '../scenarios/payoff.ts';
import type { Valued } from './valuation.ts';

/** The model's prices, each with the currency of what is held in it, the largest exposure first. */
export function closesOf(model: FactorModel, held: Valued[]): (Closes & { factor: Factor })[] {
  const placeOf = placesOf(model.factors);
  const prices = new Map<Factor, { currency: string; size: number }>();
  model.positions.forEach(({ payoff }, holding) => {
    const { currency, exposure } = held[holding];
    for (const factor of factorsOf(payoff).filter(({ kind }) => kind === 'price'))
      prices.set(factor, { currency, size: (prices.get(factor)?.size ?? 0) + Math.abs(exposure ?? 0) });
  });
  return [...prices]
    .sort(([, a], [, b]) => b.size - a.size)
    .map(([factor, { currency }]) => ({ factor, currency, moves: model.moves[placeOf(factor)] }));
}

export interface SynchronisedModel {
  model: FactorModel;
  /** Such as "NIKKEI and HSI move a day behind SP500". */
  phrase: string;
}

export function lagPhrase({ early, late }: Synchronised, names: string[]): string {
  const named = (places: number[]) =>
    listOf(
      places.toSorted((a, b) => a - b).map((at) => names[at]),
      3,
    );
  return `${named(early)} ${early.length === 1 ? 'moves' : 'move'} partly a day behind ${named(late)}`;
}

/** Looks at the `most` largest prices. Null where all close together. */
export function synchronisedModel(
  model: FactorModel,
  held: Valued[],
  most = Infinity,
): SynchronisedModel | null {
  const closes = closesOf(model, held).slice(0, most);
  const result = synchronise(closes);
  if (!result) return null;
  const changed = new Map(closes.map(({ factor }, at) => [factor, result.moves[at]]));
  return {
    model: { ...model, moves: model.factors.map((factor, at) => changed.get(factor) ?? model.moves[at]) },
    phrase: lagPhrase(
      result,
      closes.map(({ factor }) => factor.name),
    ),
  };
}

export const SYNCHRONISE_OFFER: Offer = { label: 'Synchronise them', choices: { synchronise: [true] } };
