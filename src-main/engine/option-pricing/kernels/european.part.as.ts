// AssemblyScript. kernels.ts says what the exported functions do and what the lanes hold.
// Each step is a loop of its own, so that its constants stay in registers and the processor overlaps many scenarios.
import { expm1Lane, log1pLane } from '../../math/lanes.part.as';
import { entry, held, log, ONE, plusTimes, roundedPlusTimes } from '../../math/pairs.part.as';
import { CELL_MASK, NORMAL_RANGE, normalCdfIn, TO_CELL } from './normal.part.as';

const PAIR: usize = 16;
export const LANE_LENGTH = 4096;
/** A few cache lines more than a lane needs, so that the lanes do not contend for the same ones. */
const LANE_BYTES = LANE_LENGTH * 8 + 320;

export const SPOT_MOVES = memory.data(LANE_BYTES, 16);
export const SERIES_MOVES = memory.data(LANE_BYTES, 16);
export const RATE_MOVES = memory.data(LANE_BYTES, 16);
export const YIELD_MOVES = memory.data(LANE_BYTES, 16);
export const BELOW_MOVES = memory.data(LANE_BYTES, 16);
export const ABOVE_MOVES = memory.data(LANE_BYTES, 16);
export const PRICES = memory.data(LANE_BYTES, 16);
export const MONEYNESS = memory.data(LANE_BYTES, 16);
export const TOTALS = memory.data(LANE_BYTES, 16);
/** What multiplies the volatility, the strike's present value and the underlying's. */
const GROWTH = memory.data(LANE_BYTES, 16);
const ON_MONEY = memory.data(LANE_BYTES, 16);
const ON_ASSET = memory.data(LANE_BYTES, 16);
/** The formula's second argument. The first has the lane of the prices. */
const LOWER = memory.data(LANE_BYTES, 16);
/** For each pair of scenarios, the cells of their four arguments in the table of the normal distribution. */
const CELLS = memory.data(LANE_BYTES, 16);
let movesAsset = false;

export function takeSeriesLogs(count: i32, leastRatio: f64): void {
  const least = held(leastRatio);
  for (let at: usize = 0; at < <usize>count * 8; at += PAIR) {
    const ratio = f64x2.pmax(f64x2.add(entry(ONE), v128.load(at, SERIES_MOVES)), least);
    v128.store(at, inline.always(log(ratio)), SERIES_MOVES);
  }
}

export function mixPillars(target: usize, count: i32, onBelow: f64, onAbove: f64): void {
  const below = held(onBelow);
  const above = held(onAbove);
  for (let at: usize = 0; at < <usize>count * 8; at += PAIR)
    v128.store(
      target + at,
      plusTimes(f64x2.mul(below, v128.load(at, BELOW_MOVES)), above, v128.load(at, ABOVE_MOVES)),
    );
}

function discount(target: usize, moves: usize, end: usize, years: f64): void {
  inline.always(expm1Lane(target, moves, end, -years, 1, 6));
}

export function moveToExpiry(count: i32, years: f64, response: f64, movesYield: bool): void {
  const end = <usize>count * 8;
  inline.always(expm1Lane(GROWTH, SERIES_MOVES, end, response, 1, 12));
  discount(ON_MONEY, RATE_MOVES, end, years);
  if (movesYield) discount(ON_ASSET, YIELD_MOVES, end, years);
  movesAsset = movesYield;
}

/** Writes the formula's arguments times the sign, from the log of the forward over the strike at today's rates. */
function writeArguments(
  end: usize,
  sign: f64,
  carry: f64,
  years: f64,
  deviation: f64,
  wantsMoneyness: bool,
): void {
  const hasYield = movesAsset;
  const carries = held(carry);
  const times = held(years);
  const perDeviation = held(sign / deviation);
  const up = held((sign * deviation) / 2);
  const down = held((-sign * deviation) / 2);
  const lowest = entry(NORMAL_RANGE, 0);
  const highest = entry(NORMAL_RANGE, 1);
  const firstCell = entry(TO_CELL, 0);
  const perUnit = entry(TO_CELL, 1);
  const mask = v128.load32_splat(CELL_MASK);
  const signs = held(sign);
  for (let at: usize = 0; at < end; at += PAIR) {
    const growth = v128.load(at, GROWTH);
    const scale = f64x2.div(perDeviation, growth);
    const logs = v128.load(at, MONEYNESS);
    let rates = v128.load(at, RATE_MOVES);
    if (hasYield) rates = f64x2.sub(rates, v128.load(at, YIELD_MOVES));
    const middle = f64x2.mul(plusTimes(logs, rates, times), scale);
    const upper = f64x2.pmin(f64x2.pmax(plusTimes(middle, up, growth), lowest), highest);
    const lower = f64x2.pmin(f64x2.pmax(plusTimes(middle, down, growth), lowest), highest);
    if (wantsMoneyness)
      v128.store(at, f64x2.mul(f64x2.mul(f64x2.sub(logs, carries), scale), signs), MONEYNESS);
    v128.store(at, upper, PRICES);
    v128.store(at, lower, LOWER);
    const cells = f32x4.shuffle(
      plusTimes(firstCell, upper, perUnit),
      plusTimes(firstCell, lower, perUnit),
      0,
      2,
      4,
      6,
    );
    v128.store(at, v128.and(cells, mask), CELLS);
  }
}

/** `asset` and `money` are the present values times the sign. */
function writePrices(end: usize, asset: f64, money: f64): void {
  const hasYield = movesAsset;
  const zero = held(0);
  const totalFall = held(-1);
  const assets = held(asset);
  const moneys = held(-money);
  for (let at: usize = 0; at < end; at += PAIR) {
    const upper = inline.always(
      normalCdfIn(load<u32>(at, CELLS), load<u32>(at, CELLS + 4), v128.load(at, PRICES)),
    );
    const lower = inline.always(
      normalCdfIn(load<u32>(at, CELLS + 8), load<u32>(at, CELLS + 12), v128.load(at, LOWER)),
    );
    let owned = plusTimes(assets, f64x2.pmax(v128.load(at, SPOT_MOVES), totalFall), assets);
    if (hasYield) owned = f64x2.mul(owned, v128.load(at, ON_ASSET));
    const paid = f64x2.mul(f64x2.mul(moneys, v128.load(at, ON_MONEY)), lower);
    v128.store(at, f64x2.pmax(plusTimes(paid, owned, upper), zero), PRICES);
  }
}

/** `asset` and `money` are today's present values of the underlying and the strike. */
export function priceEuropean(
  count: i32,
  sign: f64,
  asset: f64,
  money: f64,
  logMoneyness: f64,
  carry: f64,
  years: f64,
  deviation: f64,
  wantsMoneyness: bool,
): void {
  const end = <usize>count * 8;
  log1pLane(MONEYNESS, SPOT_MOVES, end, logMoneyness + carry);
  writeArguments(end, sign, carry, years, deviation, wantsMoneyness);
  writePrices(end, sign * asset, sign * money);
}

export function addChanges(count: i32, size: f64, origin: f64): void {
  const sizes = held(size);
  const origins = held(origin);
  for (let at: usize = 0; at < <usize>count * 8; at += PAIR)
    v128.store(
      at,
      roundedPlusTimes(v128.load(at, TOTALS), sizes, f64x2.sub(v128.load(at, PRICES), origins)),
      TOTALS,
    );
}
