import type { Holding } from '#shared/domain/book.ts';
import { toIso } from '#shared/domain/dates.ts';
import { Refusal } from '#shared/domain/findings.ts';
import {
  FRONTIER_METHODS,
  OBJECTIVES,
  type Frontier,
  type FrontierPortfolio,
} from '#shared/domain/frontier.ts';
import type { Measure } from '#shared/domain/measure.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import { instrumentType } from '../../instruments/registry.ts';
import { listOf } from '../../market/wording.ts';
import { ascendingOrder } from '../../math/vectors.ts';
import { isUnavailable } from '../../outcome.ts';
import type { Scenarios } from '../../portfolio/scenario-types.ts';
import { isConstant, momentsOf, sampleOf, tailProbability } from '../../sample.ts';
import { windowCaveats } from '../caveats.ts';
import { wholeAmounts, type Amount } from '../holding-parts.ts';
import { RiskCalculator } from '../risk-calculator.ts';
import { traceFrontier } from './trace.ts';

const POINTS = 11;
/** A book worth less than this share of its long securities is market-neutral, and its value is no budget. */
const SMALLEST_NET_SHARE = 0.1;

/**
 * Cash would make every least-risk portfolio trivial, and a derivative takes no money, or no set amount, to
 * hold. `returns` are those of one unit of money.
 */
function universeOf({ holdings }: Scenarios, calculator: RiskCalculator) {
  const fundingOf = ({ type }: Holding) => instrumentType(type).funding;
  const securities = holdings.flatMap((each, holding) => {
    if (fundingOf(each) !== 'paid') return [];
    const returns = calculator.pnlOf([{ holding, units: 1 / each.unit.exposure }]);
    return { id: each.id, holding, exposure: each.exposure, returns };
  });
  const still = new Set(securities.filter(({ returns }) => isConstant(sampleOf(returns))));
  return {
    assets: securities.filter((security) => !still.has(security)),
    still: [...still].map(({ id }) => id),
    derivatives: holdings
      .filter((each) => !['paid', 'balance'].includes(fundingOf(each)))
      .map(({ id }) => id),
  };
}

function budgetOf(value: number, assets: { exposure: number }[]): { budget: number; note: string } {
  const side = (sign: number) => assets.reduce((sum, { exposure }) => sum + Math.max(0, sign * exposure), 0);
  const larger = Math.max(side(1), side(-1));
  if (value > SMALLEST_NET_SHARE * larger) return { budget: value, note: 'the book’s whole value' };
  const note =
    'as much as the larger of the book’s long and short sides, since its net value is small or negative';
  return { budget: larger, note };
}

/** Always for one day, so that the figures can stand beside one day's realised loss. */
export async function frontierOf(
  scenarios: Scenarios,
  anyHorizon: RiskSettings,
  measure: Measure,
  progress: (fraction: number) => void,
): Promise<Frontier> {
  const settings = { ...anyHorizon, horizon: 1 };
  const own = new RiskCalculator(scenarios, settings, measure);
  const calculators = FRONTIER_METHODS.map(
    (method) => new RiskCalculator(scenarios, settings, { ...measure, method }),
  );
  if (!FRONTIER_METHODS.includes(own.method.info.id)) calculators.push(own);

  const { holdings } = scenarios;
  const { assets, still, derivatives } = universeOf(scenarios, own);
  const { budget, note } = budgetOf(scenarios.summary.value, assets);
  if (assets.length < 2 || !(budget > 0)) {
    throw new Refusal({
      code: 'no-choice',
      message:
        'A frontier needs at least two shares, funds, bonds or commodities whose prices move, and money to invest.',
      remedy: 'Cash and derivatives are not chosen from.',
    });
  }

  function describe(amounts: Amount[], isToday = false): FrontierPortfolio {
    const { mean, sd } = momentsOf(own.pnlOf(amounts));
    return {
      mean,
      sd,
      risks: calculators.map((calculator) => (isToday ? calculator.total : calculator.alone(amounts))),
      exposures: amounts
        .map(({ holding, units }) => ({ position: holding, amount: units * holdings[holding].unit.exposure }))
        .sort((a, b) => b.amount - a.amount),
    };
  }

  const curves: Frontier['curves'] = [];
  for (const objective of OBJECTIVES) {
    const done = curves.length;
    const mixes = await traceFrontier(
      assets.map(({ returns }) => returns),
      {
        objective,
        p: tailProbability(measure.confidence),
        points: POINTS,
        progress: (fraction) => progress((done + fraction) / OBJECTIVES.length),
      },
    );
    const points = (isUnavailable(mixes) ? [] : mixes).map((mix) =>
      describe(
        [...mix].map(([asset, weight]) => {
          const { holding } = assets[asset];
          return { holding, units: (weight * budget) / holdings[holding].unit.exposure };
        }),
      ),
    );
    curves.push({ objective, points, ...(isUnavailable(mixes) && mixes) });
  }

  const days = scenarios.days.subarray(-settings.window);
  return {
    basis: own.basis(scenarios, settings),
    budget,
    methods: calculators.map(({ method }) => ({ id: method.info.id, label: method.info.label })),
    positions: holdings.map(({ id, name, exposure }) => ({ id, name, exposure })),
    today: describe(wholeAmounts(holdings), true),
    curves,
    windowFrom: toIso(days[0]),
    worstDay: toIso(days[ascendingOrder(own.pnl)[0]]),
    notes: [
      `Each portfolio invests ${note}, long only, in the securities now held: no cash, derivatives or short positions.`,
      ...(derivatives.length > 0 ? [`Left out, as derivatives: ${listOf(derivatives, 8)}.`] : []),
      ...(still.length > 0 ? [`Left out, as the price never moves: ${listOf(still, 8)}.`] : []),
    ],
    warnings: windowCaveats(scenarios, settings),
  };
}
