import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DEFAULT_SETTINGS } from '#shared/domain/settings.ts';
import { compareMethods } from '../../../src-main/analysis/comparison.ts';
import { inlineRunner } from '../../../src-main/jobs/runner.ts';
import { memorySource } from '../../../src-main/jobs/source.ts';
import { sp500Book } from '../backtest/support.ts';

const settings = {
  ...DEFAULT_SETTINGS,
  methods: ['mc-copula', 'historical', 'garch-t'],
  confidences: [0.99],
  window: 250,
  options: { 'mc.draws': 1000 },
};

const SOURCE = memorySource(sp500Book(260));

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => vi.useRealTimers());

/** Compares while the figures of one method are this late, or fail. `events` tells what happened in which order. */
async function compareWith(slowMethod, milliseconds, failure?) {
  const [shown, events, signals] = [[], [], []];
  const [othersDone, gate] = [Promise.withResolvers(), Promise.withResolvers()];
  let others = 2;
  async function run(name, input, { signal }) {
    const isForecast = name === 'methods.forecast';
    if (isForecast && input.settings.methods.includes(slowMethod)) await gate.promise;
    if (name === 'backtests.plan') signals.push(signal);
    const output = await inlineRunner.run(name, input);
    if (isForecast && --others === 0) othersDone.resolve();
    if (name === 'backtests.rank') events.push('ranked');
    return output;
  }
  const comparing = compareMethods({ runner: { size: 2, run } }, SOURCE, settings, {
    forecast: ({ forecasts }) => shown.push(forecasts) && events.push('figures'),
    backtested: ([{ method }]) => events.push(method),
  });
  await othersDone.promise;
  await vi.advanceTimersByTimeAsync(milliseconds);
  if (shown.length > 0) await vi.waitUntil(() => events.includes('ranked'), 20_000);
  if (failure) gate.reject(failure);
  else gate.resolve();
  const outcome = await comparing.catch((error) => error);
  await vi.runAllTimersAsync();
  return { shown, events, signals, outcome };
}

/** Today's figures each time that they are shown. */
async function shownWith(slowMethod, milliseconds) {
  const { shown, outcome } = await compareWith(slowMethod, milliseconds);
  expect(shown.at(-1)).toEqual(outcome.forecasts);
  return shown;
}

test("today's other figures do not wait for a slow simulation, which says why it has none", async () => {
  const [[simulation, ...others], whole] = await shownWith('mc-copula', 5000);
  expect(simulation).toMatchObject({
    method: 'mc-copula',
    var: null,
    es: null,
    reason: 'Its simulation has not finished.',
  });
  expect(others).toEqual(whole.slice(1));
  expect(whole[0].var).toBeGreaterThan(0);
});

test('a quick simulation is waited for, and so is any other method', async () => {
  expect(await shownWith('mc-copula', 500)).toHaveLength(1);
  expect(await shownWith('garch-t', 5000)).toHaveLength(1);
});

test('nor does the backtest wait, but its results are told only after all of today’s figures', async () => {
  const { events, signals, outcome } = await compareWith('mc-copula', 5000);
  // The first figures wait a second for the simulation, in which the backtest may or may not end.
  expect([...events.slice(0, 2).sort(), events[2]]).toEqual(['figures', 'ranked', 'figures']);
  expect(events.slice(3).sort()).toEqual(settings.methods.toSorted());
  expect(signals).toHaveLength(1);
  expect(outcome).toEqual((await compareWith('mc-copula', 0)).outcome);
});

test('where the simulation then fails, the backtest is cancelled and tells nothing', async () => {
  const failure = new Error('lost');
  const { events, signals, outcome } = await compareWith('mc-copula', 5000, failure);
  expect([outcome, signals[0].aborted, events.sort()]).toEqual([failure, true, ['figures', 'ranked']]);
});
