import { locationScale, type Law } from '../law.ts';
import { studentTLaw } from '../math/student-t.ts';

/** Student's t with ν > 2, scaled to the given mean and standard deviation. */
export function matchedT(nu: number, mean = 0, sd = 1): Law {
  return locationScale(studentTLaw(nu), mean, sd * Math.sqrt((nu - 2) / nu));
}
