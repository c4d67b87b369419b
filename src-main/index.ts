import { join } from 'node:path';
import { app } from 'electron';
import { VIEW } from './api/app.ts';
import { FileGrants } from './api/file-grants.ts';
import { createDesktop } from './shell/desktop.ts';
import { serveWindow } from './shell/ipc.ts';
import { installMenu } from './shell/menu.ts';
import { storeLocation } from './shell/paths.ts';
import { printRequest, servePrintRequest } from './shell/print.ts';
import { lockDown, registerAppScheme } from './shell/security.ts';
import { createWindow } from './shell/window.ts';
import { createProcessPool } from './shell/workers.ts';
import { openStore } from './store/store.ts';

async function startApp(): Promise<void> {
  if (!app.requestSingleInstanceLock()) return app.quit();
  await app.whenReady();
  lockDown(join(__dirname, '../renderer'));

  const store = openStore(storeLocation());
  const runner = createProcessPool();
  const window = createWindow();
  const desktop = createDesktop(window);
  desktop.setTheme(store.preferences.get(VIEW).theme);
  serveWindow(window, { store, runner, desktop, files: new FileGrants() });
  installMenu(window);

  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  window.on('closed', () => app.quit());
  app.on('will-quit', () => {
    runner.close();
    store.close();
  });
}

if (process.env.TAILMARK_DATA_DIR) app.setPath('userData', process.env.TAILMARK_DATA_DIR);
registerAppScheme();
const request = printRequest(process.argv);
(request ? servePrintRequest(request) : startApp()).catch((error: unknown) => {
  console.error(error);
  app.exit(1);
});
