import { beta } from './bounded/beta.ts';
import type { Family } from './family.ts';
import { cauchy } from './whole-line/cauchy.ts';
import { hyperbolicSecant } from './whole-line/hyperbolic-secant.ts';
import { laplace } from './whole-line/laplace.ts';
import { logistic } from './whole-line/logistic.ts';
import { normal } from './whole-line/normal.ts';
import { studentT } from './whole-line/student-t.ts';

export const FAMILIES: readonly Family[] = [
  normal,
  logistic,
  laplace,
  hyperbolicSecant,
  cauchy,
  studentT,
  beta,
];
