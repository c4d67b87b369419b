// Invents daily prices: common factors and each instrument's own noise, all with Student t shocks and
// GJR-GARCH volatility, and with scripted crises laid over the factors.
import { createRandom } from '../../src-main/engine/math/random.ts';
import { toDay, toIso } from '../../src-shared/domain/dates.ts';

const SEED = 11;
const FIRST_DATE = '2016-11-30';
const DAYS_A_YEAR = 260;

/** Yearly volatility and trend, and how much more a fall raises volatility than a rise does. */
const FACTORS = {
  equity: { volatility: 0.15, drift: 0.13, leverage: 0.14 },
  growth: { volatility: 0.09, drift: 0.02, leverage: 0 },
  europe: { volatility: 0.08, drift: -0.02, leverage: 0.04 },
  bonds: { volatility: 0.055, drift: 0.01, leverage: 0 },
  oil: { volatility: 0.28, drift: 0, leverage: 0.06 },
  gold: { volatility: 0.13, drift: 0.02, leverage: 0 },
  dollar: { volatility: 0.065, drift: 0, leverage: 0 },
};

/** Invented daily moves of the equity factor, in percent, from each date on. */
const SELL_OFFS = {
  '2020-02-20': [
    -0.6, -1.3, -3.1, -2.6, -0.9, -4.1, -1.4, 3.4, -2.2, 2.9, -3.0, -2.1, -7.1, 3.8, -4.4, -8.8, 6.1, -9.6,
    4.6, -5.3, 0.9, -3.4, -2.5, 7.7, 1.9, 4.8, -2.9, 2.6, -1.2, -3.7, 1.8, -1.1, 5.4, 0.6, 2.7, 1.6,
  ],
  '2025-09-16': [-1.7, -4.9, -2.8, 1.1, -3.6, 4.2, -1.3],
};

/** Over each spell a factor's log return is held to `total`, and its shocks are `unrest` times as large. */
const SPELLS = [
  { from: '2018-10-01', to: '2018-12-24', unrest: 1.3, total: { equity: -0.15, oil: -0.3 } },
  {
    from: '2020-02-20',
    to: '2020-03-23',
    unrest: 2,
    total: { oil: -0.55, bonds: 0.02, dollar: 0.04, growth: 0.05 },
  },
  { from: '2020-04-10', to: '2020-12-31', unrest: 1, total: { equity: 0.27, oil: 0.4, growth: 0.14 } },
  {
    from: '2022-01-03',
    to: '2022-10-12',
    unrest: 1.5,
    total: { equity: -0.25, growth: -0.2, bonds: -0.17, oil: 0.25, dollar: 0.15 },
  },
];

/** As month and day. */
const CLOSED_EVERYWHERE = ['01-01', '12-25'];
const CLOSED = {
  'United States': ['06-19', '07-04'],
  'United Kingdom': ['12-26'],
  Germany: ['05-01', '12-24', '12-26', '12-31'],
  France: ['05-01', '12-26'],
  Switzerland: ['01-02', '05-01', '08-01', '12-26'],
  Japan: ['01-02', '01-03', '02-11', '05-03', '05-04', '05-05', '11-03', '11-23'],
};

export function tradingDates(lastDate) {
  const dates = [];
  for (let day = toDay(FIRST_DATE); day <= toDay(lastDate); day++) {
    const date = toIso(day);
    const isWeekend = [0, 6].includes(new Date(date).getUTCDay());
    if (!isWeekend && !CLOSED_EVERYWHERE.includes(date.slice(5))) dates.push(date);
  }
  return dates;
}

/** Student t of unit variance. */
const shock = (random, degrees) =>
  random.normal() * Math.sqrt((degrees - 2) / (2 * random.gamma(degrees / 2)));

const PERSISTENCE = 0.975;
const REACTION = 0.1;

/** Daily log returns. A `scripted` move takes the place of the one drawn for its index. */
function garchPath(random, length, { volatility, leverage }, degrees, scripted = new Map()) {
  const usual = volatility ** 2 / DAYS_A_YEAR;
  let variance = usual;
  return Array.from({ length }, (_, index) => {
    const drawn = Math.sqrt(variance) * shock(random, degrees);
    const move = scripted.get(index) ?? drawn;
    const reaction = REACTION + (move < 0 ? leverage : -leverage) / 2;
    variance = usual * (1 - PERSISTENCE) + reaction * move ** 2 + (PERSISTENCE - REACTION) * variance;
    return move;
  });
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function factorPath(name, stream, dates) {
  const sellOffs = name === 'equity' ? Object.entries(SELL_OFFS) : [];
  const scripted = new Map(
    sellOffs.flatMap(([from, moves]) =>
      moves.map((percent, lag) => [dates.indexOf(from) + lag, Math.log1p(percent / 100)]),
    ),
  );
  const drawn = garchPath(createRandom(SEED, 0, stream), dates.length, FACTORS[name], 6, scripted);
  const trend = FACTORS[name].drift / DAYS_A_YEAR - mean(drawn);
  const path = drawn.map((move) => move + trend);
  for (const { from, to, unrest, total } of SPELLS.filter((spell) => name in spell.total)) {
    const inSpell = dates.flatMap((date, index) => (date >= from && date <= to ? index : []));
    const average = mean(inSpell.map((index) => path[index]));
    for (const index of inSpell)
      path[index] = unrest * (path[index] - average) + total[name] / inSpell.length;
  }
  return path;
}

/** For each model, its price on each date, ending at `last`; null where its market is closed. Each `family` has noise of its own. */
export function inventPrices(models, dates, family = 1) {
  const factors = new Map(
    Object.keys(FACTORS).map((name, stream) => [name, factorPath(name, stream, dates)]),
  );
  return new Map(
    models.map(({ id, last, own, drift, loads, groups }, stream) => {
      const noise = garchPath(
        createRandom(SEED, family, stream),
        dates.length,
        { volatility: own, leverage: 0 },
        5,
      );
      const trend = drift / DAYS_A_YEAR - mean(noise);
      const digits = last < 5 ? 4 : last < 110 ? 3 : 2;
      const prices = new Array(dates.length);
      let level = last;
      for (let index = dates.length - 1; index >= 0; index--) {
        const isClosed = CLOSED[groups?.Country]?.includes(dates[index].slice(5));
        prices[index] = isClosed ? null : Number(level.toFixed(digits));
        const common = Object.entries(loads).reduce(
          (sum, [name, load]) => sum + load * factors.get(name)[index],
          0,
        );
        level /= Math.exp(common + noise[index] + trend);
      }
      return [id, prices];
    }),
  );
}
