import { ipcMain, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import { CHANNELS, type Update } from '#shared/api/bridge.ts';
import type { Services } from '../api/context.ts';
import { dispatch } from '../api/dispatch.ts';
import { WINDOW_URL } from './security.ts';

/** Answers the bridge, for the top frame of this window and nobody else. */
export function serveWindow(window: BrowserWindow, services: Services): void {
  const contents = window.webContents;
  const running = new Map<unknown, AbortController>();

  const isTrusted = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent) =>
    sender === contents && senderFrame === contents.mainFrame && senderFrame.url.startsWith(WINDOW_URL);

  function update(message: Update): void {
    if (!contents.isDestroyed()) contents.send(CHANNELS.update, message);
  }

  ipcMain.handle(CHANNELS.call, async (event, rawId: unknown, name: unknown, args: unknown) => {
    if (!isTrusted(event)) throw new Error('Untrusted sender');
    const id = z.number().int().parse(rawId);
    const controller = new AbortController();
    running.set(id, controller);
    try {
      return await dispatch(name, args, {
        ...services,
        get store() {
          return services.keeper.store;
        },
        signal: controller.signal,
        progress: (fraction) => update({ id, fraction }),
        partial: (partial) => update({ id, partial }),
      });
    } finally {
      if (running.get(id) === controller) running.delete(id);
    }
  });

  ipcMain.on(CHANNELS.cancel, (event, id: unknown) => {
    if (isTrusted(event)) running.get(id)?.abort();
  });

  ipcMain.handle(CHANNELS.drop, (event, paths: unknown) => {
    if (!isTrusted(event)) throw new Error('Untrusted sender');
    return services.files.grant(z.array(z.string()).parse(paths));
  });
}
