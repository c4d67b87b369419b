// The part of a premium grid that an ordinary day's scenarios fall in, as one array that a kernel can read.
import type { OptionInputs } from './european.ts';

const single = Math.fround;

/** A scenario stands `scale`·(x − `origin`) steps from today, where x is its entry in a lane of the kernels. */
export interface Axis {
  scale: number;
  origin: number;
  /** The steps that the box covers. Where they are the same the axis stands still, and its stride is zero. */
  first: number;
  last: number;
  stride: number;
}

export interface PremiumBox {
  spot: Axis;
  volatility: Axis;
  rate: Axis;
  /** NaN where a node is not yet known. */
  nodes: Float32Array;
}

export const MOST_BOX_NODES = 32_768;

/** In single precision, as are the premiums between nodes. */
export const stepsOn = ({ scale, origin }: Axis, x: number) => single(single(scale) * single(x - origin));

const nodesOn = ({ first, last }: Pick<Axis, 'first' | 'last'>) => (first === last ? 1 : last - first + 2);

/** Where a node stands in the box, or −1. */
export function placeInBox({ spot, volatility, rate }: PremiumBox, i: number, j: number, k: number): number {
  const along = i - spot.first;
  const up = j - volatility.first;
  const across = k - rate.first;
  const isInside =
    (along | up | across) >= 0 && along < nodesOn(spot) && up < nodesOn(volatility) && across < nodesOn(rate);
  return isInside ? along + up * volatility.stride + across * rate.stride : -1;
}

/** `reaches` are the steps wanted on either side of today. The box is as much of that as fits. */
export function boxOver(
  lines: Record<'spot' | 'volatility' | 'rate', Pick<Axis, 'scale' | 'origin'>>,
  reaches: Record<keyof typeof lines, number>,
): PremiumBox {
  const axis = (name: keyof typeof lines, most: number, stride: number): Axis => {
    const last = Math.min(most, Math.ceil(reaches[name]));
    return { ...lines[name], first: 0 - last, last, stride: last > 0 ? stride : 0 };
  };
  const spot = axis('spot', 150, 1);
  const volatility = axis('volatility', 8, nodesOn(spot));
  const layer = nodesOn(spot) * nodesOn(volatility);
  const rate = axis('rate', Math.floor(MOST_BOX_NODES / layer / 2) - 1, layer);
  return { spot, volatility, rate, nodes: new Float32Array(layer * nodesOn(rate)).fill(NaN) };
}

const mix = (from: number, to: number, share: number) =>
  single(from + single(single(share) * single(to - from)));

/** Writes the nodes at (i, j, k) and (i + 1, j, k). */
export type PairReader = (pair: Float32Array, i: number, j: number, k: number) => void;

const PAIR = new Float32Array(2);

/** Linear along each axis between the nodes around a place, which is in steps. A pair of no weight is not asked for. */
export function interpolate(read: PairReader, spot: number, volatility: number, rate: number): number {
  const i = Math.floor(spot) | 0;
  const j = Math.floor(volatility) | 0;
  const k = Math.floor(rate) | 0;
  let premium = 0;
  for (let up = 0; up < (volatility === j ? 1 : 2); up++) {
    let inLayer = 0;
    for (let across = 0; across < (rate === k ? 1 : 2); across++) {
      read(PAIR, i, j + up, k + across);
      const inRow = mix(PAIR[0], PAIR[1], spot - i);
      inLayer = across === 0 ? inRow : mix(inLayer, inRow, rate - k);
    }
    premium = up === 0 ? inLayer : mix(premium, inLayer, volatility - j);
  }
  return premium;
}

/** The American price at a spot. The premium is in units of the equivalent put's strike. */
export function withPremium(
  { sign, strike }: OptionInputs,
  spot: number,
  european: number,
  premium: number,
): number {
  return Math.max(european + Math.max(0, premium) * (sign < 0 ? strike : spot), sign * (spot - strike));
}
