import type { ElectronApplication } from '@playwright/test';
import { CHANNELS } from '../../../src-shared/api/bridge.ts';

/**
 * Stands between the main process's answers and the window, as a busy machine does. The calls themselves
 * run as ever. Electron has no public way to wrap a handler, so this reaches for its table of them.
 */
export class Replies {
  #electron: ElectronApplication;

  /** Every answer is late by up to `mostDelayMs`, at random, but keeps its place in the order. */
  static async intercept(electron: ElectronApplication, mostDelayMs: number) {
    await electron.evaluate(
      ({ ipcMain }, { channel, mostDelayMs }) => {
        const answer = ipcMain._invokeHandlers.get(channel);
        const gates = (globalThis.replyGates = new Map());
        let last = Promise.resolve();
        ipcMain._invokeHandlers.set(channel, async (event, id, name, args) => {
          const reply = await answer(event, id, name, args);
          const gate = gates.get(name);
          if (gate && !gate.release) await new Promise((release) => (gate.release = release));
          if (mostDelayMs === 0) return reply;
          const late = new Promise((resolve) => setTimeout(resolve, Math.random() * mostDelayMs));
          await (last = last.then(() => late));
          return reply;
        });
      },
      { channel: CHANNELS.call, mostDelayMs },
    );
    return new Replies(electron);
  }

  constructor(electron: ElectronApplication) {
    this.#electron = electron;
  }

  /** Does `cause`, and keeps back the next answer to this call until the function that it gives is called. */
  async hold(name: string, cause: () => Promise<unknown>) {
    await this.#electron.evaluate((_, name) => void globalThis.replyGates.set(name, {}), name);
    await cause();
    await this.#electron.evaluate(async (_, name) => {
      while (!globalThis.replyGates.get(name).release) await new Promise((next) => setTimeout(next, 10));
    }, name);
    return () => this.#electron.evaluate((_, name) => globalThis.replyGates.get(name).release(), name);
  }
}
