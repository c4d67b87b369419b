import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { App, expect, test } from './support/app.ts';
import { calculated, chooseMethods } from './support/comparison.ts';
import { openSample } from './support/portfolio.ts';
import { setLimits } from './support/tour.ts';

const of = { portfolioId: 1 };

async function everything(app) {
  const { reports } = await app.call('listIssuedReports', of);
  const { forecasts, backtest, book } = (await app.call('getComparison', of)).value;
  return {
    figures: { book, forecasts, backtests: backtest.results },
    settings: await app.call('getSettings', of),
    policy: await app.call('getPolicy', of),
    snapshots: (await app.call('getPositions', { ...of, snapshot: null })).dates,
    reports,
    // ECharts numbers its classes and clip paths by how many charts the process has drawn.
    issued: (await app.call('previewIssuedReport', { ...of, reportId: reports[0].id })).replace(
      /zr\d+(-cls-\d+)?/g,
      '',
    ),
  };
}

test('a portfolio saved as one file opens on another laptop with the same figures and reports', async ({
  app,
}) => {
  await openSample(app);
  await setLimits(app);
  await app.call('setSettings', {
    ...of,
    settings: { ...(await app.call('getSettings', of)).settings, from: '2024-01-01', seed: 99 },
  });
  await app.page.reload();
  await chooseMethods(app, ['Historical simulation', 'GARCH, Student t', 'Monte Carlo, Gaussian copula']);
  await app.go('Report');
  await app.willSave('board.pptx');
  await app.page.getByRole('button', { name: 'PowerPoint…', disabled: false }).click({ timeout: 200_000 });
  await expect(app.page.getByText('Saved board.pptx')).toBeVisible();
  const path = await app.willSave('fund.tailmark');
  await app.menu('save-portfolio-file');
  await expect(app.page.getByText('Saved fund.tailmark')).toBeVisible();

  const other = new App();
  await other.launch({ env: { TZ: 'Asia/Tokyo' } });
  try {
    const foreign = join(other.folder, 'foreign.tailmark');
    writeFileSync(foreign, 'Ticker,Quantity');
    await other.willChoose(foreign);
    await other.menu('open-portfolio-file');
    await expect(other.page.getByRole('alert')).toContainText(
      'foreign.tailmark: This is not a Tailmark portfolio file',
    );

    await other.willChoose(path);
    await other.menu('open-portfolio-file');
    await calculated(other);
    expect(await everything(other)).toEqual(await everything(app));
  } finally {
    await other.electron.close();
    rmSync(other.folder, { recursive: true });
  }
});
