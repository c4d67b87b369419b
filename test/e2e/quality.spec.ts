import { expect, test } from './support/app.ts';
import { dateAt, pathTo, writeCsv, writePrices } from './support/invented.ts';
import { importFiles } from './support/portfolio.ts';

test('a refused book is mended choice by choice, and each choice is stated and can be taken back', async ({
  app,
}) => {
  const { page } = app;
  const ids = ['ALDR', 'BRKN', 'NEWCO', 'RIO', 'ZNTH'];
  const positions = writeCsv(app, 'positions.csv', [
    ['Ticker', 'Market Value'],
    ...ids.map((id, index) => [id, 1000 * (index + 2)]),
  ]);
  const prices = writePrices(app, 'prices.csv', {
    ALDR: (index) => pathTo(100)(index) * (index === 400 ? 3 : 1),
    BRKN: (index) => pathTo(40)(index) * (index < 300 ? 100 : 1),
    NEWCO: (index) => (index < 450 ? '' : pathTo(12)(index)),
    'RIO.N': pathTo(61),
    'RIO.AX': pathTo(115),
    MARKET: pathTo(5000),
  });
  await importFiles(app, [positions, prices], { name: 'Faulty', base: 'USD', anyway: true });
  await app.go('Data quality');

  const findings = async () =>
    Object.fromEntries((await app.rows('Histories')).map((row) => row.slice(0, 2)));
  const open = (id: string) =>
    page.getByRole('table', { name: 'Histories' }).getByText(id, { exact: true }).click();
  const press = (name: string | RegExp) => page.getByRole('button', { name }).click();
  expect(await findings()).toEqual({
    RIO: 'Which series?',
    ZNTH: 'No prices',
    ALDR: 'Bad price',
    BRKN: 'Change of unit',
    NEWCO: 'Short history',
  });
  await expect(page.getByRole('alert').first()).toContainText('RIO.N and RIO.AX');
  await app.expectAccessible();
  await app.screenshot('quality-refused');

  await press('Use RIO.N');
  await open('ZNTH');
  await press('Leave out');
  await expect(page.getByText('cover 70.0% of gross exposure')).toBeVisible();

  await expect(page.getByRole('alert')).toContainText('too short for a window of 500 days');

  await open('BRKN');
  await expect(page.getByRole('list', { name: 'Issues' })).toContainText('24 Feb 2025');
  await expect(page.getByRole('img', { name: 'Prices of BRKN' })).toBeVisible();
  await app.screenshot('quality-unit');
  await press('Rescale earlier prices ÷ 100');

  await open('ALDR');
  await press('Show in the chart');
  await app.menu('theme:dark');
  await app.screenshot('quality-dark');
  await app.expectAccessible();
  await app.menu('theme:light');
  await press('Exclude this price');

  await open('NEWCO');
  await press('Name a proxy…');
  await page.getByRole('dialog').getByLabel('Search').fill('mark');
  await app.screenshot('quality-proxy');
  await page.keyboard.press('Enter');
  await expect(page.getByText('No issue was found in 4 histories.')).toBeVisible();
  await expect(page.getByText('599 daily scenarios')).toBeVisible();

  await press('Correct a price…');
  await page.getByLabel('Date of the price').fill(dateAt(500));
  await app.expectAccessible();
  await app.screenshot('quality-correct');
  await page.getByRole('button', { name: 'Exclude', exact: true }).click();
  await expect(
    page.getByRole('region', { name: 'What results and reports say' }).getByRole('listitem'),
  ).toHaveText([
    'NEWCO takes the returns of MARKET up to 22 Sept 2025 (20.0% of gross exposure).',
    'RIO takes its prices from RIO.N (25.0% of gross exposure).',
    'ZNTH is left out (30.0% of gross exposure).',
    'The price of ALDR on 14 Jul 2025 is excluded (10.0% of gross exposure).',
    'The price of NEWCO on 1 Dec 2025 is excluded (20.0% of gross exposure).',
    'The prices of BRKN before 24 Feb 2025 are divided by 100 (15.0% of gross exposure).',
  ]);

  await app.restart();
  await app.go('Data quality');
  await app.page.getByRole('button', { name: /^Take back: ALDR/ }).click();
  await expect.poll(findings).toMatchObject({ ALDR: 'Bad price', BRKN: 'No issue', ZNTH: 'Left out' });
  await app.screenshot('quality-choices');
  await app.page.getByRole('button', { name: 'Undo', exact: true }).click();
  await expect.poll(findings).toMatchObject({ ALDR: 'No issue' });
});
