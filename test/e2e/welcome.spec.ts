import { expect, test } from './support/app.ts';
import { stat } from './support/comparison.ts';
import { importFiles } from './support/portfolio.ts';

test('the welcome screen saves a template that imports as it is, and opens a clean sample', async ({
  app,
}) => {
  const { page } = app;
  await expect(page.getByRole('heading', { name: 'Welcome to Tailmark' })).toBeVisible();
  await app.expectAccessible();
  await app.screenshot('welcome');

  const template = await app.saveWith('Save the Excel template…', 'template.xlsx');

  await page.getByRole('button', { name: 'Open the sample' }).click();
  await expect(page.getByRole('combobox', { name: 'Portfolio', exact: true })).toContainText(
    'Sample portfolio',
  );
  await app.go('Positions');
  expect(await app.rows('Positions')).toHaveLength(27);
  await expect(page.getByText('Invented data', { exact: true }).first()).toBeVisible();
  await expect(page.getByText('Agrees within 1%')).toBeVisible();
  await expect(page.getByText('Worth checking')).toBeHidden();
  await app.screenshot('positions-sample');

  await page.getByLabel('Positions of').selectOption('2026-06-30');
  await expect(stat(app, 'Value')).toContainText('30 Jun 2026');
  expect(await app.rows('Positions')).toHaveLength(23);
  await expect(page.getByText('Agrees within 1%')).toBeVisible();

  const statements = page.getByLabel('Positions of').locator('option');
  await page.getByRole('button', { name: 'Delete this statement' }).click();
  await expect(statements).toHaveCount(5);
  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await expect(statements).toHaveCount(6);

  await app.go('Data quality');
  await expect(page.getByText('No issue was found in 29 histories.')).toBeVisible();

  await expect(page.getByRole('img', { name: 'USD curve' })).toBeVisible();
  await app.screenshot('quality-sample');

  await importFiles(app, [template], { name: 'From the template' });
  await app.go('Positions');
  expect(await app.rows('Positions')).toHaveLength(11);
  await expect(stat(app, 'Value')).toContainText('USD');
  await expect(page.getByText('Worth checking')).toBeHidden();
});
