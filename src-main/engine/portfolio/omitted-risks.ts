import type { Finding } from '#shared/domain/findings.ts';
import { english, plural } from '#shared/format.ts';
import type { Analytics } from '../instruments/instrument-type.ts';
import { listOf } from '../market/wording.ts';
import { sumOf } from '../math/vectors.ts';
import { grossOf, type Valued } from './valuation.ts';

const NAMED = 3;

/** "A, B, C and 7 more", the largest first. */
function named(instruments: Valued[]): string {
  const ranked = instruments.toSorted((a, b) => Math.abs(b.exposure ?? 0) - Math.abs(a.exposure ?? 0));
  return listOf(
    ranked.map(({ id }) => id),
    NAMED,
  );
}

const total = (instruments: Valued[], of: (analytics: Analytics) => number | undefined) =>
  sumOf(
    instruments.map(({ units, priced }) => (units ?? 0) * ((priced?.analytics && of(priced.analytics)) ?? 0)),
  );

/** Those that would follow a series of this kind, and have none. */
export const withoutSeries = (held: Valued[], kind: NonNullable<Analytics['follows']>['kind']) =>
  held.filter(
    ({ priced }) => priced?.analytics?.follows?.kind === kind && priced.analytics.follows.series === null,
  );

function spreadRisk(held: Valued[], base: string): Finding[] {
  const bonds = withoutSeries(held, 'spread');
  if (bonds.length === 0) return [];
  const cs01 = total(bonds, (analytics) => analytics.cs01);
  const message = `Credit spread risk is left out for ${plural(bonds.length, 'position')} without a spread series (${named(bonds)}). The CS01 left out is ${english.money(cs01, base)} a basis point.`;
  return [
    {
      code: 'spread-risk-omitted',
      message,
      remedy: 'Name a spread series, under Sensitivities or with --spread.',
    },
  ];
}

function mappedRisk(held: Valued[], base: string): Finding[] {
  const mapped = held.filter(({ priced }) => priced?.analytics?.isMapped);
  if (mapped.length === 0) return [];
  const size = `${english.money(grossOf(mapped), base)}, or ${english.share(grossOf(mapped) / (grossOf(held) || 1))} of gross exposure`;
  const message = `A stated duration stands in for ${plural(mapped.length, 'position')} (${named(mapped)}) of ${size}. Optionality, such as prepayments and calls, and inflation are left out.`;
  return [{ code: 'duration-mapped', message }];
}

/** Each risk that the book has and the figures leave out, once, with its size. */
export function omittedRisks(held: Valued[], base: string): Finding[] {
  return [...spreadRisk(held, base), ...mappedRisk(held, base)];
}
