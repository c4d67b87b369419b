// Prints the tables of size and power in docs/validation.md: npx node scripts/size-and-power.ts [HISTORIES]
import { TEST_KEYS } from '#shared/domain/backtest.ts';
import { TEST_WORDS } from '#shared/domain/backtest-terms.ts';
import { rejectionRates, type ModelName } from './lib/simulated-models.ts';

const histories = Number(process.argv[2] ?? 2000);
type Rates = ReturnType<typeof rejectionRates>;
const percent = (share: number) => (100 * share).toFixed(1);

function printTable(
  setups: [ModelName, number, number][],
  cell: (rates: Rates, key: string) => string,
): void {
  const columns = setups.map(([model, days, confidence]) =>
    rejectionRates(model, days, confidence, histories),
  );
  const rows = [
    ['Test', ...setups.map(([model, days, confidence]) => `${model}, ${days} days, ${100 * confidence}%`)],
    ['---', ...setups.map(() => '---:')],
    ...TEST_KEYS.map((key) => [TEST_WORDS[key].label, ...columns.map((rates) => cell(rates, key))]),
    ['Verdict is `fail`', ...columns.map(({ fails }) => percent(fails))],
  ];
  console.log(`${rows.map((row) => `| ${row.join(' | ')} |`).join('\n')}\n`);
}

printTable(
  [
    ['right', 250, 0.99],
    ['right', 1000, 0.99],
    ['right', 2500, 0.99],
    ['right', 2500, 0.95],
  ],
  ({ rejects, byPValue }, key) =>
    percent(rejects[key]) + (byPValue[key] === rejects[key] ? '' : ` (${percent(byPValue[key])})`),
);
printTable(
  (['low', 'static', 'thin'] as const).flatMap((model): [ModelName, number, number][] => [
    [model, 250, 0.99],
    [model, 2500, 0.99],
  ]),
  ({ rejects }, key) => percent(rejects[key]),
);
