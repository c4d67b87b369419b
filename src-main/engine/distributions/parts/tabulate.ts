import { antiderivative, type Antiderivative } from '../../math/chebyshev.ts';
import { countAtMost } from '../../sample.ts';
import type { Distribution } from '../../fitting/distribution.ts';
import { defineDistribution, type Definition } from './define.ts';

type Density = Omit<Definition, 'cdf' | 'survival'> & Pick<Distribution, 'centre' | 'spread'>;

interface Panel extends Antiderivative {
  lower: number;
  upper: number;
}

const RELATIVE_ERROR = 1e-9;
const NEGLIGIBLE_MASS = 1e-22;
const MOST_PANELS = 600;

/** The probability beyond a distant x, taking the density to go on falling by the power that it falls there. */
function massBeyond({ logPdf, centre }: Density, x: number): number {
  const here = logPdf(x);
  const power = (here - logPdf(centre + (x - centre) * Math.exp(1e-3))) / 1e-3;
  if (here === -Infinity) return 0;
  return power > 1 ? (Math.exp(here) * Math.abs(x - centre)) / (power - 1) : Infinity;
}

/** Panels from the centre outward, each as wide as it can be with a small error relative to its own density. */
function walk(density: Density, direction: number, end: number): Panel[] {
  const pdf = (x: number) => Math.exp(density.logPdf(x));
  const panels: Panel[] = [];
  for (let from = density.centre, width = density.spread; from !== end && panels.length < MOST_PANELS;) {
    const to = width < Math.abs(end - from) ? from + direction * width : end;
    const [lower, upper] = direction < 0 ? [to, from] : [from, to];
    const piece = antiderivative(pdf, lower, upper);
    const allowed = Math.max(RELATIVE_ERROR * piece.least, (1e-3 * NEGLIGIBLE_MASS) / width);
    if (piece.error > allowed && width > 1e-12 * (density.spread + Math.abs(from))) {
      width /= 2;
      continue;
    }
    panels.push({ ...piece, lower, upper });
    if (massBeyond(density, to) < NEGLIGIBLE_MASS) break;
    from = to;
    width *= piece.error < 1e-2 * allowed ? 2 : 1.2;
  }
  return panels;
}

function tableOf(density: Density) {
  const { lower = -Infinity, upper = Infinity } = density;
  const panels = [...walk(density, -1, lower).reverse(), ...walk(density, 1, upper)];
  const edges = Float64Array.from([panels[0].lower, ...panels.map((panel) => panel.upper)]);
  const last = panels.length;
  const beyond = (x: number) => (x === lower || x === upper ? 0 : Math.min(1, massBeyond(density, x)));
  const below = new Float64Array(last + 1).fill(beyond(edges[0]));
  const above = new Float64Array(last + 1).fill(beyond(edges[last]));
  for (let i = 0; i < last; i++) below[i + 1] = below[i] + panels[i].total;
  for (let i = last - 1; i >= 0; i--) above[i] = above[i + 1] + panels[i].total;

  /** The probability below x, or above it. */
  return (x: number, side: 'below' | 'above'): number => {
    const i = countAtMost(edges, x) - 1;
    if (i < 0 || i === last) return i < 0 === (side === 'below') ? beyond(x) : 1 - beyond(x);
    const within = Math.max(0, Math.min(panels[i].total, panels[i].upTo(x)));
    return Math.min(1, side === 'below' ? below[i] + within : above[i + 1] + (panels[i].total - within));
  };
}

/** A distribution known by its density alone. It is integrated once, when a probability is first asked for. */
export function fromDensity(density: Density): Distribution {
  let table: ReturnType<typeof tableOf> | undefined;
  return defineDistribution({
    ...density,
    cdf: (x) => (table ??= tableOf(density))(x, 'below'),
    survival: (x) => (table ??= tableOf(density))(x, 'above'),
  });
}
