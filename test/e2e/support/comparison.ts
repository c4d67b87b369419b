import { expect, type App } from './app.ts';

/** Waits until the comparison has run to its end and is current. */
export async function calculated(app: App) {
  await expect(app.page.getByRole('region', { name: 'Settings' }).getByText(/^Calculated /)).toBeVisible({
    timeout: 200_000,
  });
}

export function stat(app: App, label: string) {
  return app.page.getByRole('group', { name: label, exact: true });
}

/** Compares just these methods, by their labels in the picker. Ends on the comparison screen. */
export async function chooseMethods(app: App, labels: string[]) {
  await app.go('Compare methods');
  await app.page.getByRole('button', { name: 'Methods…' }).click();
  const picker = app.page.getByRole('dialog', { name: 'Methods to compare' });
  await picker.getByRole('button', { name: 'Clear' }).click();
  for (const name of labels) await picker.getByRole('checkbox', { name, exact: true }).check();
  await picker.getByRole('button', { name: 'Apply and recalculate' }).click();
  await expect(picker).toBeHidden();
  await calculated(app);
}
