import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { app, protocol, session } from 'electron';

/** electron-vite's server, under `npm run dev` only. */
const devServer = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL;

export const WINDOW_URL = devServer ? `${devServer}/` : 'tailmark://app/';

// Styles may be inline because ECharts' tooltips and the report preview set them; scripts may not.
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const CONTENT_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Must run before the app is ready. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'tailmark', privileges: { standard: true, secure: true } },
  ]);
}

async function serveRenderer(folder: string, url: string): Promise<Response> {
  // URL has resolved any `..`, and the path is never decoded, so it cannot leave the folder.
  const { pathname } = new URL(url);
  const path = join(folder, pathname === '/' ? 'index.html' : pathname);
  const type = CONTENT_TYPES[extname(path)];
  const body = type && (await readFile(path).catch(() => null));
  if (!type || !body) return new Response(null, { status: 404 });
  return new Response(body, { headers: { 'content-type': type, 'content-security-policy': POLICY } });
}

/** Serves the window's own files, and denies every other request, navigation, window and permission. */
export function lockDown(rendererFolder: string): void {
  protocol.handle('tailmark', ({ url }) => serveRenderer(rendererFolder, url));

  const allowed = [
    WINDOW_URL,
    'data:',
    ...(devServer ? [WINDOW_URL.replace(/^http/, 'ws'), 'devtools:'] : []),
  ];
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, respond) =>
    respond({ cancel: !allowed.some((start) => url.startsWith(start)) }),
  );
  defaultSession.setPermissionRequestHandler((_contents, _permission, respond) => respond(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // The spell checker would download dictionaries.
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setSpellCheckerEnabled(false);

  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => {
      const isDevReload = devServer !== undefined && event.url === WINDOW_URL;
      if (!isDevReload) event.preventDefault();
    });
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}
