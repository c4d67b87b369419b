// AssemblyScript. sums.ts defines the sums; here they are taken two days at a time, from columns of doubles.

const MU = 0;
const GAIN = 2;
const LOSS = 3;
const BETA = 4;
const SIZE = 5;
const CROSS_NU = 25;
const GRADIENT = 30;
const LOG_VARIANCES = 35;
const LOG_KERNELS = 36;
const DAMPED = 37;
const TWICE_DAMPED = 38;
const SUM_COUNT = 39;

const SUMS = memory.data(8 * SUM_COUNT);
const COLUMNS_START = (__heap_base + 63) & ~63;
const DATA = 0;
const VARIANCE = 1;
/** Five columns: the variance's derivative in each parameter. */
const SLOPES = 2;
const BY_H = 7;
const BY_HH = 8;
const BY_MU_H = 9;
const BY_NU_H = 10;
const ADJOINT = 11;
const ONES = 12;
const COLUMN_COUNT: usize = 13;

/** 16 factors in each lane between logarithms. */
const BLOCK_BYTES: usize = 256;

/** Of one column, padded to an even number of days. */
let columnBytes: usize = 0;

function column(index: i32): usize {
  return COLUMNS_START + <usize>index * columnBytes;
}

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function logOfProduct(pair: v128): f64 {
  return Math.log(f64x2.extract_lane(pair, 0)) + Math.log(f64x2.extract_lane(pair, 1));
}

function addTo(index: i32, amount: f64): void {
  store<f64>(SUMS + 8 * index, load<f64>(SUMS + 8 * index) + amount);
}

function addToHessian(i: i32, j: i32, amount: f64): void {
  addTo(i * SIZE + j, amount);
  addTo(j * SIZE + i, amount);
}

export function sumsAddress(): usize {
  return SUMS;
}

/** Makes room for this many days, and gives the address at which to put them. */
export function reserve(days: i32): usize {
  columnBytes = <usize>((days + 1) >> 1) * 16;
  const pages = <i32>((COLUMNS_START + COLUMN_COUNT * columnBytes) >> 16) + 1;
  if (pages > memory.size()) memory.grow(pages - memory.size());
  for (let at: usize = 0; at < columnBytes; at += 8) store<f64>(column(ONES) + at, 1);
  return column(DATA);
}

function runRecursion(days: i32, mu: f64, omega: f64, gain: f64, loss: f64, beta: f64): void {
  const step = columnBytes;
  let h = 1 + mu * mu;
  let byMu = 2 * mu;
  let byOmega: f64 = 0;
  let byGain: f64 = 0;
  let byLoss: f64 = 0;
  let byBeta: f64 = 0;
  for (let at = column(DATA), end = at + 8 * days; at < end; at += 8) {
    store<f64>(at + step, h);
    store<f64>(at + 2 * step, byMu);
    store<f64>(at + 3 * step, byOmega);
    store<f64>(at + 4 * step, byGain);
    store<f64>(at + 5 * step, byLoss);
    store<f64>(at + 6 * step, byBeta);
    const e = load<f64>(at) - mu;
    const fall = 0.5 * (e - abs(e));
    const rise = e - fall;
    const reaction = gain * rise + loss * fall;
    byMu = beta * byMu - 2 * reaction;
    byOmega = beta * byOmega + 1;
    byGain = beta * byGain + rise * rise;
    byLoss = beta * byLoss + fall * fall;
    byBeta = beta * byBeta + h;
    h = beta * h + (omega + reaction * e);
  }
}

/** A padding day with no residual, unit variance and no slopes adds to one sum only, which is taken back. */
function pad(days: i32, mu: f64, spread: f64): void {
  store<f64>(column(DATA) + 8 * days, mu);
  store<f64>(column(VARIANCE) + 8 * days, 1);
  for (let i = 0; i < SIZE; i++) store<f64>(column(SLOPES + i) + 8 * days, 0);
  addTo(MU * SIZE + MU, 1 + 3 * spread);
}

/** The derivatives of each day's log-density, and the sums that need no slope of the variance. */
function differentiateDensity(mean: f64, spreadOfTail: f64): void {
  const one = f64x2.splat(1);
  const half = f64x2.splat(0.5);
  const mu = f64x2.splat(mean);
  const spread = f64x2.splat(spreadOfTail);
  const centreWeight = f64x2.splat(1 + 3 * spreadOfTail);
  for (let start: usize = 0; start < columnBytes; start += BLOCK_BYTES) {
    let variances = one;
    let kernels = one;
    let damped = f64x2.splat(0);
    let twiceDamped = damped;
    let byMu = damped;
    let byMuMu = damped;
    let byMuNu = damped;
    for (let at = start, end = min(columnBytes, start + BLOCK_BYTES); at < end; at += 16) {
      const e = f64x2.sub(v128.load(column(DATA) + at), mu);
      const h = v128.load(column(VARIANCE) + at);
      const precision = f64x2.div(one, h);
      const pull = f64x2.mul(e, precision);
      const z = f64x2.mul(e, pull);
      const kernel = f64x2.add(one, f64x2.mul(z, spread));
      const damping = f64x2.div(one, kernel);
      const weight = f64x2.mul(centreWeight, damping);
      const weighted = f64x2.mul(weight, z);
      const weightByNu = f64x2.mul(f64x2.mul(spread, damping), f64x2.sub(one, weight));
      const halfPrecision = f64x2.mul(half, precision);
      const dampedWeight = f64x2.mul(f64x2.mul(weight, damping), precision);
      const bend = f64x2.sub(one, f64x2.mul(weighted, f64x2.add(one, damping)));
      v128.store(column(BY_H) + at, f64x2.mul(f64x2.sub(weighted, one), halfPrecision));
      v128.store(column(BY_HH) + at, f64x2.mul(f64x2.mul(bend, halfPrecision), precision));
      v128.store(column(BY_MU_H) + at, f64x2.neg(f64x2.mul(dampedWeight, pull)));
      v128.store(column(BY_NU_H) + at, f64x2.mul(f64x2.mul(weightByNu, z), halfPrecision));

      variances = f64x2.mul(variances, h);
      kernels = f64x2.mul(kernels, kernel);
      const dampedSquare = f64x2.mul(z, damping);
      damped = f64x2.add(damped, dampedSquare);
      twiceDamped = f64x2.add(twiceDamped, f64x2.mul(dampedSquare, damping));
      byMu = f64x2.add(byMu, f64x2.mul(weight, pull));
      byMuMu = f64x2.add(byMuMu, f64x2.mul(dampedWeight, f64x2.sub(kernel, f64x2.add(one, one))));
      byMuNu = f64x2.add(byMuNu, f64x2.mul(weightByNu, pull));
    }
    addTo(LOG_VARIANCES, logOfProduct(variances));
    addTo(LOG_KERNELS, logOfProduct(kernels));
    addTo(DAMPED, total(damped));
    addTo(TWICE_DAMPED, total(twiceDamped));
    addTo(GRADIENT + MU, total(byMu));
    addTo(MU * SIZE + MU, total(byMuMu));
    addTo(CROSS_NU + MU, total(byMuNu));
  }
}

/**
 * The adjoint of a day is the likelihood's derivative in the next day's variance, through all later days. It
 * stands in for the second derivatives of the variance, which would take eight more recursions.
 */
function runAdjoint(days: i32, mu: f64, gain: f64, loss: f64, beta: f64): void {
  let adjoint: f64 = 0;
  let all: f64 = 0;
  let onLosses: f64 = 0;
  let moves: f64 = 0;
  let falls: f64 = 0;
  store<f64>(column(ADJOINT) + columnBytes - 8, 0);
  for (let at = 8 * (days - 1); at >= 0; at -= 8) {
    store<f64>(column(ADJOINT) + at, adjoint);
    const e = load<f64>(column(DATA) + at) - mu;
    const ofLoss = <f64>(<i32>(e < 0)) * adjoint;
    all += adjoint;
    onLosses += ofLoss;
    moves += adjoint * e;
    falls += ofLoss * e;
    adjoint = beta * adjoint + load<f64>(column(BY_H) + at);
  }
  addTo(MU * SIZE + MU, 2 * (adjoint + gain * (all - onLosses) + loss * onLosses));
  addToHessian(MU, GAIN, -2 * (moves - falls));
  addToHessian(MU, LOSS, -2 * falls);
}

/** Adds Σ weight·factor·slope for each slope to the five sums from `first`, and to column `mirror` unless it is −1. */
function project(weights: i32, factors: i32, first: i32, mirror: i32): void {
  const step = columnBytes;
  const toWeights = column(weights) - column(SLOPES);
  const toFactors = column(factors) - column(SLOPES);
  let byMu = f64x2.splat(0);
  let byOmega = byMu;
  let byGain = byMu;
  let byLoss = byMu;
  let byBeta = byMu;
  for (let at = column(SLOPES), end = at + step; at < end; at += 16) {
    const weight = f64x2.mul(v128.load(at + toWeights), v128.load(at + toFactors));
    byMu = f64x2.add(byMu, f64x2.mul(weight, v128.load(at)));
    byOmega = f64x2.add(byOmega, f64x2.mul(weight, v128.load(at + step)));
    byGain = f64x2.add(byGain, f64x2.mul(weight, v128.load(at + 2 * step)));
    byLoss = f64x2.add(byLoss, f64x2.mul(weight, v128.load(at + 3 * step)));
    byBeta = f64x2.add(byBeta, f64x2.mul(weight, v128.load(at + 4 * step)));
  }
  for (let i = 0; i < SIZE; i++) {
    const sum = total(i === 0 ? byMu : i === 1 ? byOmega : i === 2 ? byGain : i === 3 ? byLoss : byBeta);
    addTo(first + i, sum);
    if (mirror >= 0) addTo(i * SIZE + mirror, sum);
  }
}

export function sumDays(days: i32, mu: f64, omega: f64, gain: f64, loss: f64, beta: f64, spread: f64): void {
  memory.fill(SUMS, 0, 8 * SUM_COUNT);
  runRecursion(days, mu, omega, gain, loss, beta);
  if (days & 1) pad(days, mu, spread);
  differentiateDensity(mu, spread);
  runAdjoint(days, mu, gain, loss, beta);
  for (let i = 0; i < SIZE; i++) project(BY_HH, SLOPES + i, i * SIZE, -1);
  project(BY_MU_H, ONES, MU * SIZE, MU);
  project(ADJOINT, ONES, BETA * SIZE, BETA);
  project(BY_H, ONES, GRADIENT, -1);
  if (spread > 0) project(BY_NU_H, ONES, CROSS_NU, -1);
}
