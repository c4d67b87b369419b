import loadHighs, { type Highs, type ModelData, type Solution } from 'highs';
import { unavailable, type Outcome } from '../../outcome.ts';

/** HiGHS's active-set method can cycle on a singular covariance; this ends it with a status. */
const MOST_QUADRATIC_STEPS = 5000;
export const NO_OPTIMUM = unavailable('The solver did not reach an optimum.');

let solver: Promise<Highs> | undefined;

/** A fault inside the WebAssembly leaves its memory unusable, so the next use loads it anew. */
export async function withSolver<T>(use: (highs: Highs) => Outcome<T>): Promise<Outcome<T>> {
  const highs = await (solver ??= loadHighs());
  try {
    return use(highs);
  } catch (error) {
    if (!(error instanceof Error && error.name === 'RuntimeError')) throw error;
    solver = undefined;
    return NO_OPTIMUM;
  }
}

/** HiGHS reports some numerical failures by a status and others by an exception. */
export function solve(highs: Highs, data: ModelData): Outcome<Solution> {
  return highs.withModel(data, (model) => {
    model.options.set({ output_flag: false, presolve: 'off', qp_iteration_limit: MOST_QUADRATIC_STEPS });
    try {
      return model.run().modelStatus === highs.constants.modelStatus.optimal
        ? model.getSolution()
        : NO_OPTIMUM;
    } catch (error) {
      if (error instanceof highs.errors.HighsError) return NO_OPTIMUM;
      throw error;
    }
  });
}
