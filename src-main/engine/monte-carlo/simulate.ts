import { movesByRatio } from '../market/factor.ts';
import { unavailable, type Outcome } from '../outcome.ts';
import { patternsFor, type Design, type Shocks } from './design.ts';
import type { JointLaw } from './joint-law.ts';
import { createKernels } from './kernels/fastest.ts';
import { BLOCK, ROW_GROUP, type Kernels, type OddTable, type Patterns } from './kernels/kernels.ts';
import { findLead } from './lead.ts';
import { writeRows } from './loadings.ts';
import { writeMarginCurve } from './margin-curve.ts';
import { OthersBatch } from './others-batch.ts';
import { scoreTable } from './score-table.ts';
import type { SimulatedBook } from './simulated-book.ts';
import { WeightedLaw } from './weighted-law.ts';
import { workspaceFor, type Workspace } from './workspace.ts';

export interface SimulationRequest {
  joint: JointLaw;
  book: SimulatedBook;
  design: Design;
  /** Independent days along each path. Positions are held, not rebalanced. */
  steps: number;
  /** A law that is no longer needed, whose memory may be taken over. */
  spent?: WeightedLaw;
  progress?: (fraction: number) => void;
  kernels?: Kernels;
}

const PLAIN_SUM = { price: 1, rate: 0, cross: 0 };

let fastestKernels: Kernels | undefined;

/** A price that has reached zero stays there. */
function compoundInPlace(total: Float32Array, day: Float32Array): void {
  for (let draw = 0; draw < total.length; draw++) {
    const sofar = total[draw];
    total[draw] = sofar <= -1 ? -1 : Math.max(-1, sofar + day[draw] + sofar * day[draw]);
  }
}

class Simulation {
  readonly #request: SimulationRequest;
  readonly #kernels: Kernels;
  readonly #space: Workspace;
  readonly #patterns: Patterns;
  readonly #onLead: Float64Array;
  /** What turns each factor's standard t into one with its margin's standard deviation. */
  readonly #scales: Float64Array;
  /** From the t copula's latent variable to a normal score; null under the Gaussian copula. */
  readonly #toScore: OddTable | null = null;

  /** For each factor, whether it moves by ratios. */
  readonly #isRatio: boolean[];

  constructor(request: SimulationRequest) {
    const { joint, book } = request;
    const kernels = request.kernels ?? (fastestKernels ??= createKernels());
    const { rows, columns, isByDay } = joint.loadings;
    this.#patterns = isByDay ? patternsFor(columns) : 1;
    const space = workspaceFor(kernels, rows, columns, this.#patterns);
    this.#request = request;
    this.#kernels = kernels;
    this.#space = space;
    writeRows(space.loadingRows, joint.loadings);
    this.#onLead = findLead(kernels, space, joint, book.slopes);
    this.#isRatio = book.model.factors.map(movesByRatio);
    this.#scales = new Float64Array(joint.margins.length);
    joint.margins.forEach(({ sd, degrees }, factor) => {
      writeMarginCurve(space.curves[factor], degrees);
      this.#scales[factor] = sd * Math.sqrt(1 - 2 / degrees);
    });
    if (joint.copulaDegrees < Infinity) {
      const table = scoreTable(joint.copulaDegrees);
      space.scoreNodes.set(table.values);
      this.#toScore = { ...table, values: space.scoreNodes };
    }
  }

  /** Gives the law once `others` has been flushed. */
  run(others: OthersBatch | null): () => Outcome<WeightedLaw> {
    const { design, joint, book, steps, spent, progress } = this.#request;
    const { checksums, zeros, pnl } = this.#space;
    const values = spent?.values.length === design.draws ? spent.values : new Float32Array(design.draws);
    checksums.fill(0);
    for (let block = 0; block < design.blocks; block++) {
      pnl.fill(0);
      design.shocks(block, steps, joint.copulaDegrees).forEach((shocks, day) => {
        design.writeNormals(this.#space.normals, block, day);
        this.#moveFactors(shocks, day);
        progress?.((block + (day + 1) / steps) / design.blocks);
      });
      this.#addSharedTerms();
      const target = values.subarray(block * BLOCK, (block + 1) * BLOCK);
      target.set(target.length < BLOCK ? pnl.subarray(0, target.length) : pnl);
      this.#kernels.accumulate(checksums, pnl, zeros, PLAIN_SUM);
      others?.add(this.#kernels, this.#space, target);
    }
    const areFinite = checksums.every(Number.isFinite);
    return () =>
      areFinite && (!others || values.every(Number.isFinite))
        ? new WeightedLaw(values, design.weights, book.unit, this.#patterns)
        : unavailable('Some simulated prices are too large to compute with.');
  }

  /**
   * A factor's latent variable is its multiple of the stratified lead, plus what its loadings give beyond that multiple
   * of the lead's. The two parts are independent, so the factors' law is as it was.
   */
  #moveFactors(shocks: Shocks, day: number): void {
    const kernels = this.#kernels;
    const { leads, spreads, products, productRows, loadingGroups, normals, dayMove } = this.#space;
    leads.set(shocks.leads);
    spreads.set(shocks.spreads);
    kernels.multiply(products, loadingGroups[0], normals, this.#patterns);
    kernels.combine(leads, productRows[0], leads, spreads, 1);
    for (let factor = 0; factor < this.#onLead.length; factor++) {
      const inGroup = (factor + 1) % ROW_GROUP;
      if (inGroup === 0)
        kernels.multiply(products, loadingGroups[(factor + 1) / ROW_GROUP], normals, this.#patterns);
      kernels.combine(dayMove, productRows[inGroup], leads, spreads, this.#onLead[factor]);
      if (this.#toScore) kernels.lookUpInPlace(dayMove, this.#toScore);
      this.#step(factor, day);
    }
  }

  /** Takes a factor one day along its paths, by the normal scores in `dayMove`. */
  #step(factor: number, day: number): void {
    const { joint, book, steps } = this.#request;
    const kernels = this.#kernels;
    const { dayMove, moves, curves, zeros, pnl } = this.#space;
    const { mean } = joint.margins[factor];
    const [scale, term] = [this.#scales[factor], book.soleTerms[factor]];
    const endsAsReturn = joint.logarithmic && book.model.returns === 'simple' && this.#isRatio[factor];
    if (term && steps === 1 && !endsAsReturn)
      return kernels.addMargin(pnl, pnl, dayMove, curves[factor], term.price * mean, term.price * scale);

    const total = moves[factor];
    if (day > 0 && !joint.logarithmic && this.#isRatio[factor]) {
      kernels.addMargin(dayMove, zeros, dayMove, curves[factor], mean, scale);
      compoundInPlace(total, dayMove);
    } else kernels.addMargin(total, day > 0 ? total : zeros, dayMove, curves[factor], mean, scale);
    if (day < steps - 1) return;
    if (endsAsReturn) kernels.expm1InPlace(total);
    if (term) kernels.accumulate(pnl, total, zeros, term);
  }

  #addSharedTerms(): void {
    const { moves, zeros, pnl } = this.#space;
    const movesOf = (factor: number | null) => (factor === null ? zeros : moves[factor]);
    for (const term of this.#request.book.sharedTerms)
      this.#kernels.accumulate(pnl, movesOf(term.priceAt), movesOf(term.fxAt), term);
  }
}

/** Simulations of one book, one after another, whose `others` are revalued together. */
export class Simulations {
  readonly #others: OthersBatch | null;

  constructor(book: SimulatedBook) {
    this.#others = book.others.length > 0 ? new OthersBatch(book) : null;
  }

  /** Draws at once, and gives what finishes the law. That must be called before any other book is simulated. */
  begin(request: SimulationRequest): () => Outcome<WeightedLaw> {
    const finish = new Simulation(request).run(this.#others);
    return () => {
      this.#others?.flush();
      return finish();
    };
  }
}
