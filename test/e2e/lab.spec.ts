import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from 'xlsx';
import { expect, root, shownNumber, test, type App } from './support/app.ts';
import { importFiles, openSample } from './support/portfolio.ts';

const reference = JSON.parse(
  readFileSync(join(root, 'test/fixtures/reference/distributions.json'), 'utf8'),
).sp500;

/** The index on the days of the stored SciPy values, beside an invented instrument whose price never moves. */
async function openIndex(app: App) {
  const lines = readFileSync(join(root, 'node_modules/vega-datasets/data/sp500-2000.csv'), 'utf8').split(
    '\n',
  );
  const closes = lines.slice(1, reference.observations + 2).map((line) => line.split(','));
  const [prices, positions] = ['prices.csv', 'positions.csv'].map((name) => join(app.folder, name));
  writeFileSync(
    prices,
    ['Date,SPX,FLAT', ...closes.map((cells) => `${cells[0]},${cells[4]},100`)].join('\n'),
  );
  writeFileSync(positions, 'Ticker,Quantity,Currency\nSPX,1000,USD\nFLAT,10,USD\n');
  await importFiles(app, [positions, prices], { name: 'Index', base: 'USD' });
  await app.go('Distribution lab');
}

const view = (app: App, name: string) =>
  app.page.getByRole('radiogroup', { name: 'View' }).getByText(name).click();
const fitted = (app: App) => expect(app.page.getByText(/ fits best by /)).toBeVisible({ timeout: 60_000 });

test('ranks the families on real returns, tests them, and keeps the result', async ({ app }) => {
  const { page } = app;
  await openIndex(app);
  await fitted(app);
  await page.getByLabel('Fit to').selectOption('SPX');
  await expect(page.getByText(/2,500 daily returns of SPX/)).toBeVisible();
  await fitted(app);
  await expect(page.getByText(/^Cauchy matches ordinary days .* 99% VaR is \d\.\d times/)).toBeVisible();
  const scores = (await app.rows('Ranking of families')).map((row) => shownNumber(row[2]));
  expect(scores).toEqual(scores.toSorted((a, b) => a - b));
  await app.screenshot('lab-index');
  await page.getByLabel('Draw it').check();
  await page.getByRole('img', { name: 'The left tail' }).scrollIntoViewIfNeeded();
  await app.screenshot('lab-charts');

  const path = await app.saveWith('Export to Excel…', 'fits.xlsx');
  const rows = utils.sheet_to_json(read(readFileSync(path)).Sheets['Fitted parameters'], { header: 1 });
  expect(rows.filter((row) => /^Maximum/.test(row[1]))).toHaveLength(64);
  expect(rows.find((row) => row[0] === 'Student t')[2]).toBeCloseTo(reference.logLikelihoods['student-t'], 2);

  await page
    .getByRole('table', { name: 'Ranking of families' })
    .getByRole('row', { name: /Asymmetric Laplace/ })
    .focus();
  await page.keyboard.press('Enter');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('button', { name: 'Bootstrap p-values' }).click();
  await expect
    .poll(async () => (await app.rows('Tests of fit'))[0][3], { timeout: 90_000 })
    .toMatch(/^[01]\.\d{3}$/);
  await app.screenshot('lab-family');
  await app.expectAccessible();
  await page.keyboard.press('Escape');

  await app.restart();
  await app.go('Distribution lab');
  await expect(app.page.getByLabel('Fit to')).toHaveValue('SPX');
  await view(app, 'Statistics');
  const statistics = await app.rows('Descriptive statistics');
  expect(shownNumber(statistics.find(([name]) => name === 'Jarque-Bera')[1])).toBe(
    Math.round(reference.jarqueBera),
  );
  await expect(app.page.getByRole('button', { name: 'Left-tail AD, bootstrap' })).toBeVisible();
  await app.screenshot('lab-statistics');
  await app.expectAccessible();

  await view(app, 'Out of sample');
  await expect(app.page.getByText(/^The ranking (holds|does not hold)/)).toBeVisible({ timeout: 60_000 });
  await expect(app.page.getByText(/^Held out: 500 days/)).toBeVisible();
  await app.screenshot('lab-split');

  await view(app, 'Ranking');
  await app.page.getByLabel('Fit to').selectOption('FLAT');
  await expect(
    app.page.getByText('The values do not vary, so there is no distribution to fit.'),
  ).toBeVisible();
});

test('shows the sample’s series side by side, and sends the best families to the comparison', async ({
  app,
}) => {
  const { page } = app;
  await openSample(app);
  await app.go('Distribution lab');
  await view(app, 'Side by side');
  await expect(page.getByRole('button', { name: 'Export to Excel…' })).toBeEnabled({ timeout: 60_000 });
  await expect(page.getByText(/fits best most often/)).toBeVisible();
  await app.screenshot('lab-series');
  await app.expectAccessible();

  await view(app, 'Ranking');
  await page.getByLabel('Period').selectOption('window');
  await expect(page.getByText(/^500 days of P&L of the portfolio/)).toBeVisible();
  await fitted(app);
  await app.screenshot('lab');
  await app.expectAccessible();
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.getByLabel('Log scale').check();
  await page.getByLabel('Gaps only').check();
  await app.screenshot('lab-charts-dark');
  await app.expectAccessible();

  const ticked = page
    .getByRole('table', { name: 'Ranking of families' })
    .getByRole('checkbox', { checked: true });
  const best = await ticked.evaluateAll((boxes) =>
    boxes.map((box) => box.ariaLabel.replace('Draw and compare ', '')),
  );
  expect(best).toHaveLength(4);
  await page.getByRole('button', { name: 'Compare the best 4' }).click();
  await expect(page.getByRole('heading', { name: 'Compare methods' })).toBeVisible();
  for (const label of best)
    await expect(page.getByRole('table').first()).toContainText(label, { timeout: 60_000 });
});
