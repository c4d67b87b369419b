import type { IsoDate } from '#shared/domain/dates.ts';
import type { Figure, Risk } from '#shared/domain/measure.ts';
import type { FigureChange, RiskChange } from '#shared/domain/risk-history.ts';

/** One set of positions in the market of one date. */
export interface DatedRisk extends Risk {
  date: IsoDate;
  /** The date of the last prices used; null where the book has none. */
  pricedOn: IsoDate | null;
  value: number | null;
  /** True where some position is a value or a weight, and so does not move with its price. */
  fixedExposures: boolean;
}

/** `between` is the later positions in the earlier market. */
export function splitChange(before: DatedRisk, between: DatedRisk, after: DatedRisk): RiskChange {
  const split = (figure: Figure): FigureChange | null => {
    const [first, middle, last] = [before[figure], between[figure], after[figure]];
    if (first === null || middle === null || last === null) return null;
    return { before: first, positions: middle - first, markets: last - middle, after: last };
  };
  const reason =
    before.reason ??
    after.reason ??
    (between.reason && `The later positions cannot be measured on ${before.date}. ${between.reason}`);
  return {
    from: before.date,
    to: after.date,
    var: split('var'),
    es: split('es'),
    ...(reason !== undefined && { reason }),
    notes: [
      ...(after.pricedOn !== null && after.pricedOn === between.pricedOn
        ? [`There are no prices after ${after.pricedOn}, so markets explain none of the change.`]
        : []),
      ...(after.fixedExposures
        ? [
            'Where a position is given as a value or a weight, the effect of its price on its size counts under positions.',
          ]
        : []),
    ],
  };
}

/** Starts from the earlier figures by the earlier method, with the change of method as a step of its own. */
export function withMethodChange(change: RiskChange, earlier: Risk, earlierMethod: string): RiskChange {
  const split = (figure: Figure) => {
    const [known, before] = [change[figure], earlier[figure]];
    return known && before !== null ? { ...known, before, method: known.before - before } : known;
  };
  return { ...change, var: split('var'), es: split('es'), earlierMethod };
}
