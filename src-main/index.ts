import { join } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import { CHANNELS, type MenuCommand } from '#shared/api/bridge.ts';
import { FileGrants } from './api/file-grants.ts';
import { createDesktop } from './shell/desktop.ts';
import { serveWindow } from './shell/ipc.ts';
import { installMenu } from './shell/menu.ts';
import { onStarted } from './shell/opened-files.ts';
import { storeLocation, useDataFolder } from './shell/paths.ts';
import { printRequest, servePrintRequest } from './shell/print.ts';
import { lockDown, registerAppScheme } from './shell/security.ts';
import { createWindow } from './shell/window.ts';
import { createProcessPool } from './shell/workers.ts';
import { StoreKeeper } from './store/keeper.ts';
import { MIGRATIONS } from './store/migrations.ts';

const BACKUP_INTERVAL_MS = 60 * 60 * 1000;
/** A worker takes half a second to start, which the first import and the first figures need not wait for. */
const READY_WORKERS = 2;

function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.focus();
  window.webContents.send(CHANNELS.command, 'open-offered-files' satisfies MenuCommand);
}

async function startApp(earlierFolder?: string): Promise<void> {
  if (!app.requestSingleInstanceLock()) return app.quit();
  // The installers' shortcuts have this id, so a pinned Tailmark and its window share a taskbar button.
  if (process.platform === 'win32') app.setAppUserModelId('app.tailmark.desktop');
  const files = new FileGrants();
  let shown: BrowserWindow | null = null;
  onStarted((paths) => {
    files.offer(paths);
    if (shown && !shown.isDestroyed()) bringForward(shown);
  });
  await app.whenReady();
  lockDown(join(__dirname, '../renderer'));

  const keeper = new StoreKeeper(storeLocation(), MIGRATIONS, earlierFolder);
  const runner = createProcessPool();
  const window = createWindow();
  shown = window;
  serveWindow(window, { keeper, runner, desktop: createDesktop(window), files });
  installMenu(window);
  runner.standBy(READY_WORKERS);

  // A backup that fails, say on a full disk, leaves the earlier ones and must not stop the app.
  const backupFailed = (error: unknown) => console.error('The backup failed:', error);
  setInterval(
    () => void runner.run('transfer.backUp', keeper.location).catch(backupFailed),
    BACKUP_INTERVAL_MS,
  );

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

const request = printRequest(process.argv);

async function start(): Promise<void> {
  const { earlier } = useDataFolder();
  registerAppScheme();
  await (request ? servePrintRequest(request) : startApp(earlier));
}

start().catch((error: unknown) => {
  console.error(error);
  if (!request)
    dialog.showErrorBox('Tailmark cannot start', error instanceof Error ? error.message : String(error));
  app.exit(1);
});
