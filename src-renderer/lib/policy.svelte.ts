import type { Limit } from '#shared/domain/limits.ts';
import type { OwnScenarios } from '#shared/domain/stress.ts';
import { call } from './api.ts';
import { inTurn } from './in-turn.ts';

/** Changes a portfolio's limits and saved scenarios, each time from what the store holds by then. */
class PolicyState {
  #version = $state(0);
  readonly #inTurn = inTurn();

  /** Called in a `liveJob`, it reruns the job after every change. */
  track(): void {
    void this.#version;
  }

  changeLimits(portfolioId: number, change: (limits: Limit[]) => Limit[]): Promise<void> {
    return this.#inTurn(async () => {
      const { limits } = await call('getPolicy', { portfolioId });
      await call('setLimits', { portfolioId, limits: change(limits) });
      this.#version++;
    });
  }

  changeScenarios(portfolioId: number, change: (own: OwnScenarios) => Partial<OwnScenarios>): Promise<void> {
    return this.#inTurn(async () => {
      const { scenarios } = await call('getPolicy', { portfolioId });
      await call('setOwnScenarios', { portfolioId, scenarios: { ...scenarios, ...change(scenarios) } });
      this.#version++;
    });
  }
}

export const policy = new PolicyState();

/** The list with `item` in place of the one with its key, or else at the end. */
export function withItem<T extends { key: string }>(items: T[], item: T): T[] {
  const known = items.some(({ key }) => key === item.key);
  return known ? items.map((each) => (each.key === item.key ? item : each)) : [...items, item];
}

export const withoutKey = <T extends { key: string }>(items: T[], key: string) =>
  items.filter((item) => item.key !== key);

export const newKey = () => crypto.getRandomValues(new Uint32Array(3)).join('-');
