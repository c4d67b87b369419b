// Electron's security checklist, tried from inside the real window against a server and files of the test's own.
import { existsSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, root, test } from './support/app.ts';

test('the window has no Node, and only the bridge', async ({ app }) => {
  const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
    webviewTag: false,
  });
  expect(
    await app.page.evaluate(() =>
      ['require', 'process', 'Buffer', 'module'].filter((name) => name in window),
    ),
  ).toEqual([]);
  expect(await app.page.evaluate(() => Object.keys(window.tailmark).sort())).toEqual([
    'acceptDrop',
    'call',
    'cancel',
    'onCommand',
    'onUpdate',
  ]);
});

test('requests, navigation, new windows, inline scripts and permissions are denied', async ({ app }) => {
  const requests = [];
  const server = createServer((request, response) => response.end(String(requests.push(request.url))));
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const url = `http://127.0.0.1:${server.address().port}`;
  try {
    await fetch(`${url}/control`);
    const fromPage = await app.page.evaluate(async (url) => {
      document.head.append(
        Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
      );
      const image = Object.assign(new Image(), { src: `${url}/image` });
      return {
        fetched: await fetch(`${url}/fetch`, { mode: 'no-cors' }).then(
          () => true,
          () => false,
        ),
        imageLoaded: await image.decode().then(
          () => true,
          () => false,
        ),
        opened: window.open(`${url}/window`) !== null,
        scriptRan: 'ran' in window,
        notifications: await Notification.requestPermission(),
      };
    }, url);
    expect(fromPage).toEqual({
      fetched: false,
      imageLoaded: false,
      opened: false,
      scriptRan: false,
      notifications: 'denied',
    });

    // The session blocks requests too, whatever a page's own policy allows.
    const fromSession = await app.electron.evaluate(
      ({ session }, url) => session.defaultSession.fetch(`${url}/session`).then(() => 'answered', String),
      url,
    );
    expect(fromSession).toContain('BLOCKED_BY_CLIENT');

    const navigation = await app.electron.evaluate(({ BrowserWindow }, url) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      return new Promise((resolve) => {
        webContents.once('will-navigate', (event) =>
          resolve({ prevented: event.defaultPrevented, at: webContents.getURL() }),
        );
        void webContents.executeJavaScript(`location.href = '${url}/away'`);
      });
    }, url);
    expect(navigation).toEqual({ prevented: true, at: 'tailmark://app/' });
    expect(requests).toEqual(['/control']);
    app.errors = app.errors.filter((error) => !/Content Security Policy/.test(error));
  } finally {
    server.close();
  }
});

test("the app's scheme serves nothing outside the window's own files", async ({ app }) => {
  expect(existsSync(join(root, 'out/cli/tailmark.js'))).toBe(true);
  const statuses = await app.electron.evaluate(({ session }) =>
    Promise.all(
      ['index.html', '../cli/tailmark.js', '..%2fcli%2ftailmark.js', '%2e%2e/cli/tailmark.js'].map(
        async (path) => (await session.defaultSession.fetch(`tailmark://app/${path}`)).status,
      ),
    ),
  );
  expect(statuses).toEqual([200, 404, 404, 404]);
});

test('another window gets no answer from the bridge', async ({ app }) => {
  const answer = await app.electron.evaluate(
    async ({ BrowserWindow }, preload) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload, sandbox: true } });
      await other.loadURL('data:text/html,other');
      return other.webContents.executeJavaScript(
        `tailmark.call(1, 'listPortfolios').then(() => 'answered', String)`,
      );
    },
    join(root, 'out/preload/index.cjs'),
  );
  expect(answer).toContain('Untrusted sender');
});

test('a file that the user did not choose cannot be named', async ({ app }) => {
  const path = join(app.folder, 'private.tailmark');
  writeFileSync(path, 'private');
  await expect(app.call('openPortfolioFile', { token: path })).rejects.toThrow('not chosen');
  expect(
    await app.page.evaluate(
      (path) => window.tailmark.acceptDrop([Object.assign(new File([''], path), { path })]),
      path,
    ),
  ).toEqual([]);
});
