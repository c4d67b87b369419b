export interface QuadratureRule {
  nodes: Float64Array;
  weights: Float64Array;
}

/** The Gauss-Legendre rule on [−1, 1], nodes ascending. */
export function gaussLegendre(order: number): QuadratureRule {
  const nodes = new Float64Array(order);
  const weights = new Float64Array(order);
  for (let i = 0; i < order; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (order + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let value = 1;
      let previous = 0;
      for (let k = 1; k <= order; k++)
        [value, previous] = [((2 * k - 1) * x * value - (k - 1) * previous) / k, value];
      slope = (order * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    nodes[i] = x;
    weights[i] = 2 / ((1 - x * x) * slope * slope);
  }
  return { nodes, weights };
}

export function applyRule(
  rule: QuadratureRule,
  f: (x: number) => number,
  lower: number,
  upper: number,
): number {
  const half = (upper - lower) / 2;
  const middle = lower + half;
  let sum = 0;
  for (let i = 0; i < rule.nodes.length; i++) sum += rule.weights[i] * f(middle + half * rule.nodes[i]);
  return sum * half;
}

const PANEL_RULE = gaussLegendre(8);
const MOST_PANELS = 400;

interface Panel {
  lower: number;
  upper: number;
  left: number;
  right: number;
  error: number;
}

function panelOf(f: (x: number) => number, lower: number, upper: number, whole: number): Panel {
  const middle = (lower + upper) / 2;
  const left = applyRule(PANEL_RULE, f, lower, middle);
  const right = applyRule(PANEL_RULE, f, middle, upper);
  return { lower, upper, left, right, error: Math.abs(left + right - whole) };
}

/**
 * Adaptive Gauss-Legendre quadrature to a relative tolerance. The ends are never evaluated. An infinite
 * end is mapped to a finite one, which suits an integrand whose features are of order 1 in width.
 */
export function integrate(f: (x: number) => number, lower: number, upper: number, tolerance = 1e-10): number {
  if (lower === upper) return 0;
  if (lower === -Infinity && upper === Infinity) {
    return integrate(f, lower, 0, tolerance) + integrate(f, 0, upper, tolerance);
  }
  if (lower === -Infinity) return integrate((x) => f(-x), -upper, Infinity, tolerance);
  if (upper === Infinity) return integrate((t) => f(lower + (1 - t) / t) / (t * t), 0, 1, tolerance);

  const panels = [panelOf(f, lower, upper, applyRule(PANEL_RULE, f, lower, upper))];
  for (;;) {
    let sum = 0;
    let size = 0;
    let error = 0;
    let worst = 0;
    for (let i = 0; i < panels.length; i++) {
      sum += panels[i].left + panels[i].right;
      size += Math.abs(panels[i].left) + Math.abs(panels[i].right);
      error += panels[i].error;
      if (panels[i].error > panels[worst].error) worst = i;
    }
    if (!(error > tolerance * size) || panels.length >= MOST_PANELS) return sum;
    const split = panels[worst];
    const middle = (split.lower + split.upper) / 2;
    panels[worst] = panelOf(f, split.lower, middle, split.left);
    panels.push(panelOf(f, middle, split.upper, split.right));
  }
}
