// Installs the Linux packages and drives them as an ordinary user, with Chromium's sandbox on. The fuses
// close the inspector, so only the page is scripted, and the native save dialog is typed into.
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium, expect, test } from '@playwright/test';

const root = resolve(import.meta.dirname, '../..');
const NOBODY = 65534;
const sh = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' }).trim();
const built = (suffix) =>
  join(
    root,
    'release',
    fs.readdirSync(join(root, 'release')).find((name) => name.endsWith(suffix)),
  );

test.skip(
  process.platform !== 'linux' || process.getuid() !== 0,
  'Installing and changing user takes root on Linux.',
);

function newHome() {
  const home = fs.mkdtempSync(join(tmpdir(), 'tailmark-home-'));
  fs.copyFileSync(process.env.XAUTHORITY, join(home, '.Xauthority'));
  for (const name of ['custodian.xlsx', 'prices.csv'])
    fs.copyFileSync(join(root, 'test/fixtures/inputs', name), join(home, name));
  return home;
}

async function typeIntoSaveDialog(path) {
  const dialog = execFileSync('xdotool', ['search', '--sync', '--onlyvisible', '--name', 'Save'], {
    encoding: 'utf8',
    timeout: 120_000,
  }).split('\n')[0];
  await expect(async () => {
    if (!fs.existsSync(path) && sh('sh', '-c', 'xdotool search --onlyvisible --name Save || true') !== '') {
      sh('xdotool', 'windowfocus', '--sync', dialog, 'key', 'ctrl+a', 'type', '--delay', '30', path);
      sh('xdotool', 'sleep', '1', 'key', 'Return');
    }
    expect(fs.existsSync(path)).toBe(true);
  }).toPass({ intervals: [5000], timeout: 120_000 });
}

async function importToPdf(executable, home) {
  sh('chown', '-R', `${NOBODY}:${NOBODY}`, home);
  const env = {
    HOME: home,
    PATH: '/usr/bin:/bin',
    DISPLAY: process.env.DISPLAY,
    LANGUAGE: 'en_GB',
    LANG: 'en_GB.UTF-8',
  };
  const child = spawn(executable, ['--remote-debugging-port=0'], {
    uid: NOBODY,
    gid: NOBODY,
    cwd: home,
    env,
    detached: true,
  });
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  try {
    await expect.poll(() => log).toMatch(/ws:\/\/\S+\n/);
    const browser = await chromium.connectOverCDP(/ws:\/\/\S+/.exec(log)[0]);
    const [context] = browser.contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await page.locator('main').waitFor();

    const session = await context.newCDPSession(page);
    const data = {
      items: [],
      files: [join(home, 'custodian.xlsx'), join(home, 'prices.csv')],
      dragOperationsMask: 1,
    };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
    await page
      .getByRole('form', { name: 'Destination' })
      .getByRole('button', { name: 'Import', exact: true })
      .click();
    await expect(page.getByText(/^Calculated /)).toBeVisible();

    // The solver's WebAssembly is read from the app's archive.
    await page.getByRole('navigation').getByRole('button', { name: 'Minimum risk' }).click();
    await expect(page.getByRole('table').first()).toBeVisible();

    await page.getByRole('navigation').getByRole('button', { name: 'Report' }).click();
    await page.getByRole('button', { name: /PDF/ }).first().click();
    const pdf = join(home, 'board.pdf');
    await typeIntoSaveDialog(pdf);
    // 1,200 × 1,018.774 + 25,000 × 39.232 − 4,000 × 177.495 + 30,000 × 11.112
    expect(sh('pdftotext', pdf, '-')).toContain('1,826,709');
    expect(fs.statSync(join(home, '.config/Tailmark/tailmark.sqlite')).uid).toBe(NOBODY);
  } finally {
    process.kill(-child.pid, 'SIGKILL');
  }
}

test('the .deb installs, is hardened, and goes from import to PDF', async () => {
  const home = newHome();
  sh('dpkg', '--install', built('.deb'));
  try {
    const fuses = await getCurrentFuseWire('/opt/Tailmark/tailmark-desktop');
    const isOn = (name) => String.fromCharCode(fuses[FuseV1Options[name]]) === '1';
    const names = [
      'RunAsNode',
      'EnableNodeOptionsEnvironmentVariable',
      'EnableNodeCliInspectArguments',
      'GrantFileProtocolExtraPrivileges',
      'OnlyLoadAppFromAsar',
    ];
    expect(names.filter(isOn)).toEqual(['OnlyLoadAppFromAsar']);
    expect(fs.readdirSync('/opt/Tailmark/resources').sort()).toEqual(['app.asar', 'better_sqlite3.node']);
    await importToPdf('/usr/bin/tailmark-desktop', home);
  } finally {
    sh('dpkg', '--purge', 'tailmark');
    fs.rmSync(home, { recursive: true, maxRetries: 5 });
  }
});

test('the tar.gz runs where it is unpacked, from import to PDF', async () => {
  const home = newHome();
  sh('tar', '-xzf', built('.tar.gz'), '-C', home);
  try {
    await importToPdf(join(home, 'Tailmark/tailmark-desktop'), home);
  } finally {
    fs.rmSync(home, { recursive: true, maxRetries: 5 });
  }
});
