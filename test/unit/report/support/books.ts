import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRandom } from '../../../../src-main/engine/math/random.ts';

/** Names that a page, a spreadsheet or a slide might take for something other than text. */
export const AWKWARD_NAMES = ['=1+1', '<b>x</b>', 'トヨタ自動車', 'R&D "A" {a|b}', '__proto__'];

const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;

/** Writes positions.csv and prices.csv of an invented book, the first name being the largest position. */
export function writeBook(folder: string, names: string[], days = 700): string[] {
  const random = createRandom(8);
  const ids = names.map((_, index) => `S${index + 1}`);
  const prices = ids.map(() => 100);
  const rows = [];
  for (let day = Date.UTC(2019, 0, 1); rows.length <= days; day += 86_400_000) {
    if ([0, 6].includes(new Date(day).getUTCDay())) continue;
    const market = (0.007 * random.normal()) / Math.sqrt(random.gamma(3) / 3);
    prices.forEach((price, index) => (prices[index] = price * (1 + market + 0.006 * random.normal())));
    rows.push([new Date(day).toISOString().slice(0, 10), ...prices.map((price) => price.toFixed(4))].join());
  }
  const positions = names.map((name, index) => {
    const quantity = Math.round(90_000 / (index + 2)) * (index % 7 === 6 ? -1 : 1);
    return [ids[index], quoted(name), quantity, 'USD', quoted(AWKWARD_NAMES[index % 3])].join();
  });
  const paths = [join(folder, 'positions.csv'), join(folder, 'prices.csv')];
  writeFileSync(paths[0], ['Ticker,Name,Quantity,Currency,Sector', ...positions].join('\n'));
  writeFileSync(paths[1], [['Date', ...ids].join(), ...rows].join('\n'));
  return paths;
}

export const longNames = (count: number) =>
  Array.from({ length: count }, (_, index) =>
    index % 5 === 2
      ? `株式会社東京国際総合物流不動産開発ホールディングス 第${index}回無担保転換社債型新株予約権付社債`
      : `Consolidated Intercontinental Infrastructure & Renewable Resources Holdings No. ${index}, Class A Accumulating (USD Hedged)`,
  );
