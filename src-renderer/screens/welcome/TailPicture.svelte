<!-- A fat-tailed density against the normal one, with the losses beyond VaR shaded. An illustration, not a result. -->
<script lang="ts">
  const [WIDTH, FLOOR, HEIGHT] = [440, 190, 170];
  const [LEFT, RIGHT] = [-7.6, 5.4];
  const VAR = -3.2;
  const STEPS = 160;

  const xOf = (z: number) => (WIDTH * (z - LEFT)) / (RIGHT - LEFT);
  const fatTailed = (z: number) => (1 + (z * z) / 1.5) ** -1.25;
  /** Of the same area. */
  const normal = (z: number) => 0.78 * Math.exp(-((z / 1.5) ** 2) / 2);

  function curve(density: (z: number) => number, to = RIGHT): string {
    const points = Array.from({ length: STEPS + 1 }, (_, step) => LEFT + ((to - LEFT) * step) / STEPS);
    return `M${points.map((z) => `${xOf(z).toFixed(1)} ${(FLOOR - HEIGHT * density(z)).toFixed(1)}`).join('L')}`;
  }
</script>

<svg
  viewBox="0 0 {WIDTH} 214"
  role="img"
  aria-label="Daily results have a fatter tail than the normal curve. Value at Risk marks where the worst losses begin."
>
  <path class="body" d="{curve(fatTailed)}V{FLOOR}H0Z" />
  <path class="tail" d="{curve(fatTailed, VAR)}V{FLOOR}H0Z" />
  <path class="normal" d={curve(normal)} />
  <path class="line" d={curve(fatTailed)} />
  <path class="axis" d="M0 {FLOOR}H{WIDTH}" />
  <path class="mark" d="M{xOf(VAR)} {FLOOR}V116" />
  <text class="strong" x={xOf(VAR)} y="108" text-anchor="middle">Value at Risk</text>
  <text x={xOf(VAR) - 22} y="156" text-anchor="end">Expected Shortfall:</text>
  <text x={xOf(VAR) - 22} y="170" text-anchor="end">the mean of the tail</text>
  <text x={xOf(1.7)} y="112">Normal curve</text>
  <text x="0" y="208">Loss</text>
  <text x={WIDTH} y="208" text-anchor="end">Gain</text>
</svg>

<style>
  svg {
    width: 100%;
    fill: none;
  }
  .body {
    fill: var(--accent-wash);
  }
  .tail {
    fill: #ffb454;
  }
  .line {
    stroke: var(--accent);
    stroke-width: 2.25;
  }
  .normal {
    stroke: var(--muted);
    stroke-dasharray: 3 4;
  }
  .axis {
    stroke: var(--control-border);
  }
  .mark {
    stroke: var(--warn);
    stroke-width: 1.5;
  }
  text {
    fill: var(--muted);
    font-size: 11px;
  }
  .strong {
    fill: var(--text);
    font-size: 12px;
    font-weight: 600;
  }
</style>
