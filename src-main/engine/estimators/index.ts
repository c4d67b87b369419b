import type { Estimator } from '../estimator.ts';
import { ageWeighted } from './age-weighted.ts';
import { cornishFisherCorrected } from './cornish-fisher-corrected.ts';
import { cornishFisher } from './cornish-fisher.ts';
import { evt } from './evt.ts';
import { historical } from './historical.ts';
import { kernel } from './kernel.ts';
import { normal } from './normal.ts';
import { spline } from './spline.ts';
import { varT } from './var-t.ts';
import { varX } from './var-x.ts';

/** Listing an estimator here puts it in the grid, the backtest, the command line and behind every filter. */
export const ESTIMATORS: readonly Estimator[] = [
  historical,
  ageWeighted,
  kernel,
  spline,
  normal,
  varT,
  cornishFisher,
  cornishFisherCorrected,
  varX,
  evt,
];
