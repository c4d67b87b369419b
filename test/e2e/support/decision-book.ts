import { toIso } from '../../../src-shared/domain/dates.ts';
import { SP500 } from '../../unit/decisions/books.ts';
import type { App } from './app.ts';
import { importFiles } from './portfolio.ts';

const FIRST = SP500.days.findIndex((day) => toIso(day) === '2008-01-02');
const move = (at: number) => SP500.values[at] / SP500.values[at - 1] - 1;

/** Invented series: a beta to the real index, plus the index's own moves of `lag` days before. */
const SERIES = {
  INDEX: { beta: 1, own: 0, lag: 0 },
  BANK: { beta: 1.4, own: 0.7, lag: 300 },
  OIL: { beta: 1.1, own: 0.9, lag: 700 },
  FOOD: { beta: 0.5, own: 0.5, lag: 1100 },
  YOUNG: { beta: 1.2, own: 1, lag: 1500, from: '2010-01-04' },
  BOND: { beta: -0.1, own: 0.25, lag: 1900 },
  GOLD: { beta: -0.2, own: 0.6, lag: 500 },
  EURUSD: { beta: 0.05, own: 0.3, lag: 900, start: 1.2 },
};

function prices(): string[] {
  const levels = Object.values(SERIES).map(({ start = 100 }) => start);
  const rows = [...SP500.days.slice(FIRST)].map((day, offset) => {
    const cells = Object.values(SERIES).map(({ beta, own, lag, from = '' }, column) => {
      levels[column] *= 1 + beta * move(FIRST + offset) + own * move(FIRST + offset - lag);
      return toIso(day) < from ? '' : levels[column].toPrecision(10);
    });
    return [toIso(day), ...cells].join();
  });
  return [['Date', ...Object.keys(SERIES)].join(), ...rows];
}

const statement = (date: string, banks: number) => [
  `As of ${date}`,
  '',
  'Ticker,Name,Type,Currency,Quantity,Multiplier,Sector,Desk',
  `BANK,Invented Bank,Equity,USD,${banks},,Financials,Core`,
  'YOUNG,Young <b>Payments</b>,Equity,USD,5000,,Financials,Growth',
  'OIL,Invented Oil,Equity,EUR,12000,,Energy,Core',
  'FOOD,Invented Foods,Equity,USD,15000,,Staples,Core',
  'BOND,Invented 4% 2040,Bond,USD,3000000,,Government,Core',
  'INDEX,Index future,Future,USD,-80,50,Index,Overlay',
  'USD,Dollar cash,Cash,USD,500000,,Cash,Core',
];

/** Two statements, the later with twice the shares in BANK, and historical simulation as the house method. */
export async function openDecisionBook(app: App) {
  const first = [
    app.write('december.csv', statement('2019-12-31', 10_000)),
    app.write('prices.csv', prices()),
  ];
  await importFiles(app, first, { name: 'Invented fund', base: 'USD' });
  const [{ id: portfolioId }] = await app.call('listPortfolios');
  const { settings } = await app.call('getSettings', { portfolioId });
  await app.call('setSettings', {
    portfolioId,
    settings: { ...settings, methods: ['historical', 'normal', 'evt'] },
  });
  await app.call('setHeadline', { portfolioId, headline: { houseMethod: 'historical', confidence: null } });
  await importFiles(app, [app.write('april.csv', statement('2020-04-17', 20_000))]);
  const { value } = await app.call('runComparison', { portfolioId });
  await app.restart();
  const varBy = (id: string) =>
    value.forecasts.find(({ method, confidence }) => method === id && confidence === 0.99).var;
  return { portfolioId, varBy };
}
