import { join } from 'node:path';
import { BrowserWindow } from 'electron';
import { WINDOW_URL } from './security.ts';

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Tailmark',
    width: 1366,
    height: 768,
    minWidth: 1000,
    minHeight: 600,
    show: false,
    webPreferences: {
      preload: join(__dirname, '../preload/index.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.once('ready-to-show', () => window.show());
  void window.loadURL(WINDOW_URL);
  return window;
}
