import type { Sensitivities } from '../domain/sensitivities.ts';
import type { Formatter } from '../format.ts';

/** What the figures mean, for someone who has never met a basis point. */
export function sensitivitiesSentences(
  { base, totals, currencies, spreads }: Sensitivities,
  format: Formatter,
): string[] {
  const money = (amount: number) => format.money(Math.abs(amount), base);
  const effect = (loss: number) => `${loss < 0 ? 'gains' : 'costs'} ${money(loss)}`;
  const omitted = spreads.find(({ series }) => series === null);
  const [open] = currencies.toSorted((a, b) => Math.abs(b.afterHedges) - Math.abs(a.afterHedges));
  const before = open?.hedges ? `, against ${money(open.beforeHedges)} before hedges` : '';
  return [
    totals.dv01 !== 0 &&
      `A rise in interest rates of one basis point, a hundredth of a percentage point, ${effect(totals.dv01)}.`,
    totals.cs01 !== 0 &&
      `A basis point more in credit spreads ${effect(totals.cs01)}${omitted ? `, and VaR leaves out ${omitted.cs01 === totals.cs01 ? 'that risk' : `${money(omitted.cs01)} of that`}` : ''}.`,
    open &&
      `The largest currency exposure is ${open.afterHedges < 0 ? 'short' : 'long'} ${open.currency}, by ${money(open.afterHedges)}${before}.`,
  ].filter((sentence) => typeof sentence === 'string');
}
