import { MONTE_CARLO_ESTIMATORS } from '../../../src-main/engine/monte-carlo/index.ts';
import { Simulations } from '../../../src-main/engine/monte-carlo/simulate.ts';
import { createRandom } from '../../../src-main/engine/math/random.ts';

/** Invented returns that share one market factor, from a multivariate t with `degrees` of freedom. */
export function inventReturns({
  factors,
  days,
  correlation = 0.4,
  degrees = 5,
  volatility = 0.01,
  seed = 7,
}) {
  const random = createRandom(seed);
  const columns = Array.from({ length: factors }, () => new Float64Array(days));
  for (let day = 0; day < days; day++) {
    const market = Math.sqrt(correlation) * random.normal();
    const mixing = degrees === Infinity ? 1 : Math.sqrt((degrees - 2) / (2 * random.gamma(degrees / 2)));
    for (const column of columns) {
      column[day] = volatility * mixing * (market + Math.sqrt(1 - correlation) * random.normal());
    }
  }
  return columns;
}

export const wholeWindow = (model) => ({ model, start: 0, end: model.moves[0]?.length ?? 100 });

export const simulate = (request) => new Simulations(request.book).begin(request)();

export const estimator = (id) => MONTE_CARLO_ESTIMATORS.find((candidate) => candidate.id === id);

export const contextOf = (fields = {}) => ({
  options: {},
  seed: 1,
  tailProbabilities: [0.01],
  horizon: 1,
  ...fields,
});

export const fitModel = (id, model, fields = {}) => estimator(id).fit(wholeWindow(model), contextOf(fields));

/** VaR and ES with their reported standard errors, all in money. */
export function figuresAt({ law, notesAt }, p = 0.01) {
  const { varRelativeSamplingError, esRelativeSamplingError } = notesAt(p).params;
  const [valueAtRisk, es] = [-law.quantile(p), -law.tailMean(p)];
  return {
    var: valueAtRisk,
    es,
    varError: varRelativeSamplingError * Math.abs(valueAtRisk),
    esError: esRelativeSamplingError * Math.abs(es),
  };
}
