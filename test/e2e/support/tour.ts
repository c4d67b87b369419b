import { expect, type App } from './app.ts';

/** Opens a screen from the menu and waits until its work is done and its charts are drawn. */
export async function visit(app: App, { id, title }: { id: string; title: string }) {
  await app.menu(`screen:${id}`);
  await expect(app.page.getByRole('heading', { level: 1, name: title })).toBeVisible();
  await settled(app);
}

/** Progress shows only after a moment, so quiet must last a little longer than that. */
export async function settled(app: App) {
  const busy = app.page.locator('progress, [aria-busy="true"]');
  await expect(async () => {
    await app.page.waitForTimeout(600);
    expect(await busy.count()).toBe(0);
  }).toPass({ intervals: [0], timeout: 200_000 });
}

/** A VaR limit and an ES limit that the sample is within. */
export async function setLimits(app: App) {
  const limit = { group: null, confidence: 0.99, horizon: 1 };
  const limits = [
    { ...limit, key: 'var', figure: 'var', unit: 'money', amount: 750_000 },
    { ...limit, key: 'es', figure: 'es', unit: 'share-of-book', amount: 0.025 },
  ];
  await app.call('setLimits', { portfolioId: 1, limits });
}
