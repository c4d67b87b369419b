import type { Book, Holding } from '#shared/domain/book.ts';
import { toIso } from '#shared/domain/dates.ts';
import type { Finding } from '#shared/domain/findings.ts';
import type { Basis, Measure } from '#shared/domain/measure.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import type { BookRisk, Stake, WhatIf } from '#shared/domain/what-if.ts';
import { appraise } from '../portfolio/appraisal.ts';
import { toHolding } from '../portfolio/holdings.ts';
import type { Scenarios } from '../portfolio/scenario-types.ts';
import { allocationOf, componentOf, marginalsOf } from './allocation.ts';
import { caveatsOf } from './caveats.ts';
import { NO_RISK, type Gauge } from './gauge.ts';

/** A book's risk, and each holding's part in it. */
export interface Standing {
  risk: BookRisk;
  /** Null for a book without market risk, which has no calendar. */
  measured: { basis: Basis; windowFrom: string } | null;
  /** By a key that stays when a namesake comes or goes, as a holding's id does not. */
  stakes: Map<string, { id: string; name: string | null; stake: Stake }>;
  warnings: Finding[];
}

function stakesOf(holdings: Holding[], marginals: { var: number | null; es: number | null }[]) {
  return new Map(
    holdings.map(({ id, positionId, name, type, currency, quantity, exposure }, index) => {
      const { var: marginalVar, es: marginalEs } = marginals[index];
      const components = {
        componentVar: componentOf(marginalVar, exposure),
        componentEs: componentOf(marginalEs, exposure),
      };
      return [
        `${type} ${currency} ${positionId}`,
        { id, name, stake: { quantity, exposure, ...components } },
      ];
    }),
  );
}

export function standingOf(scenarios: Scenarios, settings: RiskSettings, gauge: Gauge): Standing {
  const { holdings, summary, days } = scenarios;
  return {
    risk: { ...gauge.total, value: summary.value, grossExposure: summary.grossExposure },
    measured: {
      basis: gauge.basis(scenarios, settings),
      windowFrom: toIso(days[days.length - settings.window]),
    },
    stakes: stakesOf(holdings, marginalsOf(gauge, holdings.length)),
    warnings: caveatsOf(scenarios, settings.window),
  };
}

/** For a book that is empty, or holds only cash in its base currency. */
export function risklessStanding(book: Book, settings: RiskSettings): Standing {
  const holdings = appraise(book, settings).held.map(toHolding);
  const sum = (size: (holding: Holding) => number) => holdings.reduce((total, each) => total + size(each), 0);
  return {
    risk: {
      ...NO_RISK,
      value: sum(({ value }) => value),
      grossExposure: sum(({ value }) => Math.abs(value)),
    },
    measured: null,
    stakes: stakesOf(
      holdings,
      holdings.map(() => NO_RISK),
    ),
    warnings: [],
  };
}

/** What stands in for the basis where neither book has a calendar. */
export function risklessBasis(book: Book, settings: RiskSettings, measure: Measure, label: string): Basis {
  const { value, grossExposure } = risklessStanding(book, settings).risk;
  const lastDay = book.market.prices.reduce((last, { days }) => Math.max(last, days.at(-1) ?? 0), 0);
  const { window, horizon, asOf } = settings;
  return {
    ...measure,
    label,
    window,
    horizon,
    asOf: asOf ?? toIso(lastDay),
    base: book.base,
    value,
    grossExposure,
  };
}

function calendarWarnings({ measured: before }: Standing, { measured: after }: Standing): Finding[] {
  if (!before || !after) return [];
  const span = ({ windowFrom, basis }: typeof before) => `${windowFrom} to ${basis.asOf}`;
  if (span(before) === span(after)) return [];
  const message = `The changed book trades on other days, so its window runs from ${span(after)} in place of ${span(before)}. That alone moves the figures a little.`;
  return [{ code: 'other-calendar', message }];
}

export function compareStandings(basis: Basis, before: Standing, after: Standing): WhatIf {
  const fresh = [...after.stakes].filter(([key]) => !before.stakes.has(key));
  const kept = [...before.stakes].sort(
    ([, a], [, b]) => Math.abs(b.stake.exposure) - Math.abs(a.stake.exposure),
  );
  return {
    basis,
    before: before.risk,
    after: after.risk,
    allocation: allocationOf(basis.method),
    rows: [...fresh, ...kept].map(([key, { id, name }]) => ({
      id,
      name,
      before: before.stakes.get(key)?.stake ?? null,
      after: after.stakes.get(key)?.stake ?? null,
    })),
    warnings: [...calendarWarnings(before, after), ...after.warnings],
  };
}
