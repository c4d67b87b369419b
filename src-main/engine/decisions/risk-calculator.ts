import type { Basis, Measure, Risk } from '#shared/domain/measure.ts';
import type { ForecastResult } from '#shared/domain/methods.ts';
import type { RiskSettings } from '#shared/domain/settings.ts';
import type { Exposure, FactorModel, History } from '../history.ts';
import { addScaledInPlace, sumOf } from '../math/vectors.ts';
import type { ForecastRequest } from '../method.ts';
import { planForecast } from '../models/horizon.ts';
import { filterOf } from '../models/model.ts';
import { bookPnl } from '../portfolio/revalue.ts';
import type { Scenarios } from '../portfolio/scenario-types.ts';
import { isUnavailable } from '../outcome.ts';
import { forecastSettled, settleMethod, type SettledMethod } from './settled-method.ts';
import { grossOf, type Amount } from './holding-parts.ts';

/** A P&L below this share of the gross exposure is what rounding leaves of a perfect hedge. */
const ROUNDING = 1e-13;
/** A simulation costs about this much for each risk factor, in the microseconds of `Model.cost`. */
const COST_PER_FACTOR = 3000;
const FEWEST_COSTED_FACTORS = 4;
/** A model's stated cost is that of a backtest's day, which starts from the fit of the day before. */
const COLD_START = 4;
const COST_OF_CALL = 100;
const COSTED_WINDOW = 500;

export const NO_RISK: Risk = { var: 0, es: 0 };

type ModelledHistory = Pick<Scenarios, 'pnl' | 'model'>;

/** The scenarios `start` up to, but not including, `end`. Nothing is copied. */
export function sliceOf({ pnl, model }: ModelledHistory, start: number, end: number): ModelledHistory {
  const factors = model.factors.map((factor) => ({
    ...factor,
    returns: factor.returns.subarray(start, end),
  }));
  return { pnl: pnl.subarray(start, end), model: { ...model, factors } };
}

function withOwnFactors(model: FactorModel, exposures: Exposure[]): FactorModel {
  const kept = new Map<number, number>();
  const renumber = (factor: number | null) => {
    if (factor !== null && !kept.has(factor)) kept.set(factor, kept.size);
    return factor === null ? null : (kept.get(factor) ?? null);
  };
  const own = exposures.map((exposure) => ({
    ...exposure,
    priceFactor: renumber(exposure.priceFactor),
    rateFactor: renumber(exposure.rateFactor),
  }));
  return { ...model, exposures: own, factors: [...kept.keys()].map((factor) => model.factors[factor]) };
}

/**
 * One method at one confidence level, set up on a book's last window. It measures the book, any part of it,
 * and the book after a trade, all on the same scenarios.
 */
export class RiskCalculator {
  readonly method: SettledMethod;
  readonly confidence: number;
  /** The book's P&L in each scenario that the method sees: days, or overlapping periods where it is asked to. */
  readonly pnl: Float64Array;
  readonly #model: FactorModel;
  readonly #request: ForecastRequest;
  readonly #gross: number;
  #total: (Risk & { warnings: string[] }) | undefined;

  /** The history must hold a whole window. */
  constructor(history: ModelledHistory, settings: RiskSettings, measure: Measure) {
    const { confidence } = measure;
    // A simulation may aim its draws at the levels asked, so ask as the comparison does.
    const confidences = settings.confidences.includes(confidence) ? settings.confidences : [confidence];
    const request = { ...settings, confidences };
    this.method = settleMethod(history, request, measure);
    this.confidence = confidence;

    const daily = sliceOf(history, history.pnl.length - settings.window, history.pnl.length);
    const plan = this.method.isBlend ? null : planForecast(this.method.models[0], daily, request);
    const periods = plan && !isUnavailable(plan) && plan.rule === 'overlapping' ? plan.window.history : null;
    this.pnl = periods?.pnl ?? daily.pnl;
    this.#model = periods?.model ?? daily.model;
    this.#request = periods ? { ...request, horizon: 1, window: periods.pnl.length } : request;
    this.#gross = this.#model.exposures.reduce((sum, { amount }) => sum + Math.abs(amount), 0);
  }

  get total(): Risk {
    const { var: valueAtRisk, es, reason } = this.#measureBook();
    return { var: valueAtRisk, es, ...(reason !== undefined && { reason }) };
  }

  /** The method's own, about the whole book. */
  get warnings(): string[] {
    return this.#measureBook().warnings;
  }

  /** True for a book without market risk, such as a perfect hedge. */
  get isRiskless(): boolean {
    return isFlat(this.pnl, this.#gross);
  }

  /** Roughly the microseconds that one fit of the whole book takes. */
  get cost(): number {
    const cost = this.#isSimulation
      ? COST_PER_FACTOR * Math.max(FEWEST_COSTED_FACTORS, this.#model.factors.length)
      : sumOf(this.method.models.map((model) => model.cost + (filterOf(model)?.cost ?? 0))) * COLD_START;
    return (COST_OF_CALL + cost) * Math.max(1, this.pnl.length / COSTED_WINDOW);
  }

  pnlOf(amounts: Amount[]): Float64Array {
    return bookPnl({ ...this.#model, exposures: this.#exposuresOf(amounts) }, 0, this.pnl.length);
  }

  /** The P&L of one unit of money in a holding. */
  unitPnl(holding: number): Float64Array {
    return this.pnlOf([{ holding, exposure: 1 }]);
  }

  /** The risk of these amounts if nothing else were held. */
  alone(amounts: Amount[]): Risk {
    const model = () => withOwnFactors(this.#model, this.#exposuresOf(amounts));
    return this.#risk(this.pnlOf(amounts), grossOf(amounts), model);
  }

  /** The book's risk with these amounts added. Every factor stays, so a simulation repeats its draws. */
  after(trades: Amount[]): Risk {
    const model = () => {
      const exposures = this.#model.exposures.map((exposure) => ({ ...exposure }));
      for (const { holding, exposure } of trades) exposures[holding].amount += exposure;
      return { ...this.#model, exposures };
    };
    return this.#risk(addScaledInPlace(this.pnlOf(trades), 1, this.pnl), this.#gross, model);
  }

  without(amounts: Amount[]): Risk {
    return this.after(amounts.map(({ holding, exposure }) => ({ holding, exposure: -exposure })));
  }

  /** The method's figures for any P&L over the same scenarios. Not for a simulation. */
  probe(pnl: Float64Array): Risk {
    return this.#forecast({ pnl, model: null });
  }

  basis({ summary }: Pick<Scenarios, 'summary'>, { window, horizon }: RiskSettings): Basis {
    const { asOf, base, value, grossExposure } = summary;
    const { id: method, label } = this.method.info;
    const members = this.method.isBlend && { members: this.method.models.map(({ info }) => info.id) };
    const { confidence } = this;
    return { method, label, ...members, confidence, window, horizon, asOf, base, value, grossExposure };
  }

  get #isSimulation(): boolean {
    return this.method.models.some(({ reads }) => reads === 'factors');
  }

  #exposuresOf(amounts: Amount[]): Exposure[] {
    return amounts.map(({ holding, exposure }) => ({ ...this.#model.exposures[holding], amount: exposure }));
  }

  #measureBook(): Risk & { warnings: string[] } {
    return (this.#total ??= this.isRiskless
      ? { ...NO_RISK, warnings: [] }
      : this.#forecast({ pnl: this.pnl, model: this.#model }));
  }

  #risk(pnl: Float64Array, gross: number, model: () => FactorModel): Risk {
    if (isFlat(pnl, gross)) return NO_RISK;
    // A blend's members each meet a longer horizon in their own way, which may be to compound the factors.
    const needsFactors = this.#isSimulation || (this.method.isBlend && this.#request.horizon > 1);
    const result = this.#forecast({ pnl, model: needsFactors ? model() : null });
    return { var: result.var, es: result.es, ...(result.reason !== undefined && { reason: result.reason }) };
  }

  #forecast(history: History): ForecastResult {
    return forecastSettled(this.method, history, this.#request, this.confidence);
  }
}

function isFlat(pnl: Float64Array, gross: number): boolean {
  return pnl.every((amount) => Math.abs(amount) <= ROUNDING * gross);
}
