import { afterEach, expect, it, vi } from 'vitest';
import { Cancelled } from '#shared/domain/findings.ts';
import { withCancelGrace } from '../../../src-main/analysis/cancel-grace.ts';

afterEach(() => vi.useRealTimers());

function cancelledWhileRunning(milliseconds) {
  vi.useFakeTimers();
  const signals = [];
  const run = (_name, _input, { signal }) => {
    signals.push(signal);
    return new Promise((resolve) => setTimeout(resolve, milliseconds));
  };
  const controller = new AbortController();
  const start = () =>
    withCancelGrace({ runner: { size: 1, run } }).runner.run('task', {}, { signal: controller.signal });
  void start();
  controller.abort();
  return { signals, start };
}

it('lets a short task finish, and starts no other', async () => {
  const { signals, start } = cancelledWhileRunning(100);
  await vi.runAllTimersAsync();
  await expect(start()).rejects.toBeInstanceOf(Cancelled);
  expect(signals.map(({ aborted }) => aborted)).toEqual([false]);
});

it('ends a long one', async () => {
  const { signals } = cancelledWhileRunning(60_000);
  await vi.advanceTimersByTimeAsync(2000);
  expect(signals[0].aborted).toBe(true);
});
