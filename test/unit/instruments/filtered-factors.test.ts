import { expect, test } from 'vitest';
import { makePosition, NO_CHOICES } from '../../../src-shared/domain/book.ts';
import { DEFAULT_SETTINGS } from '../../../src-shared/domain/settings.ts';
import { RiskCalculator } from '../../../src-main/engine/decisions/risk-calculator.ts';
import { backtestHistory } from '../../../src-main/engine/methods/run-backtests.ts';
import { buildScenarios } from '../../../src-main/engine/portfolio/scenarios.ts';
import { read, text } from '../import/support.ts';
import { datesBetween, priceLines, priceOn } from '../month/invented-market.ts';

// The expected figures follow the definition in docs/methods.md, worked out here on invented prices.
const HELD = { ALDR: 1e6, BRKN: -6e5 };
const DATES = datesBetween('2023-01-02', '2024-06-28');
const settings = { ...DEFAULT_SETTINGS, window: 250 };
const { market } = read(text('prices.csv', priceLines(Object.keys(HELD), DATES[0], DATES.at(-1)).join('\n')));
const positions = Object.entries(HELD).map(([id, amount]) => makePosition({ id, amount, sizedBy: 'value' }));
const scenarios = buildScenarios(
  { positions, market, base: 'USD', value: null, choices: NO_CHOICES },
  settings,
);

/** The 99% VaR from the 250 returns that end on the last of these dates. */
function byDefinition(dates) {
  const window = dates.slice(-251);
  const pnl = Array(250).fill(0);
  for (const [id, exposure] of Object.entries(HELD)) {
    const moves = window.slice(1).map((date, at) => Math.log(priceOn(id, date) / priceOn(id, window[at])));
    const variances = [moves.reduce((sum, move) => sum + move ** 2, 0) / 250];
    for (const move of moves) variances.push(0.94 * variances.at(-1) + 0.06 * move ** 2);
    moves.forEach(
      (move, at) => (pnl[at] += exposure * Math.expm1(move * Math.sqrt(variances[250] / variances[at]))),
    );
  }
  return -pnl.sort((a, b) => a - b)[2];
}

const valueAtRisk = (more) =>
  new RiskCalculator(scenarios, { ...settings, ...more }, { method: 'filtered-factors', confidence: 0.99 })
    .total.var;

test('each factor is rescaled by its own volatility, and the hedged book is revalued', () => {
  expect(valueAtRisk({})).toBeCloseTo(byDefinition(DATES), 6);
  expect(valueAtRisk({ horizon: 10 })).toBeCloseTo(Math.sqrt(10) * byDefinition(DATES), 6);
});

test('a backtest’s forecast for a day is the figure of the evening before', () => {
  const [{ daily }] = backtestHistory(['filtered-factors'], scenarios, settings);
  for (const back of [1, 40, 100])
    expect(daily.var.at(-back)).toBeCloseTo(byDefinition(DATES.slice(0, -back)), 6);
});
