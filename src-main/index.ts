import { join } from 'node:path';
import { app } from 'electron';
import { FileGrants } from './api/file-grants.ts';
import { createDesktop } from './shell/desktop.ts';
import { serveWindow } from './shell/ipc.ts';
import { installMenu } from './shell/menu.ts';
import { storeLocation } from './shell/paths.ts';
import { printRequest, servePrintRequest } from './shell/print.ts';
import { lockDown, registerAppScheme } from './shell/security.ts';
import { createWindow } from './shell/window.ts';
import { createProcessPool } from './shell/workers.ts';
import { StoreKeeper } from './store/keeper.ts';

const BACKUP_INTERVAL_MS = 60 * 60 * 1000;

async function startApp(): Promise<void> {
  if (!app.requestSingleInstanceLock()) return app.quit();
  await app.whenReady();
  lockDown(join(__dirname, '../renderer'));

  const keeper = new StoreKeeper(storeLocation());
  const runner = createProcessPool();
  const window = createWindow();
  serveWindow(window, { keeper, runner, desktop: createDesktop(window), files: new FileGrants() });
  installMenu(window);

  // A backup that fails, say on a full disk, leaves the earlier ones and must not stop the app.
  const backupFailed = (error: unknown) => console.error('The backup failed:', error);
  setInterval(
    () => void runner.run('transfer.backUp', keeper.location).catch(backupFailed),
    BACKUP_INTERVAL_MS,
  );

  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  window.on('closed', () => app.quit());
  app.on('will-quit', () => {
    runner.close();
    try {
      keeper.close();
    } catch (error) {
      backupFailed(error);
    }
  });
}

if (process.env.TAILMARK_DATA_DIR) app.setPath('userData', process.env.TAILMARK_DATA_DIR);
registerAppScheme();
const request = printRequest(process.argv);
(request ? servePrintRequest(request) : startApp()).catch((error: unknown) => {
  console.error(error);
  app.exit(1);
});
