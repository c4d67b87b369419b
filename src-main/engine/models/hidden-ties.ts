import type { Fit, Sample } from '../estimator.ts';
import { unavailable, type Outcome } from '../outcome.ts';

const TIED_SHARE = { warned: 0.1, refused: 0.5 };

const MOSTLY_TIED = unavailable(
  'Half or more of the days have the same P&L, and a fitted density would shrink onto them. Look for stale prices.',
);
const OFTEN_TIED =
  'A tenth or more of the days have the same P&L, which draws the fitted density towards them and may understate the risk.';

function largestTiedShare({ sorted }: Sample): number {
  let longest = 0;
  for (let i = 1, repeats = 0; i < sorted.length; i++) {
    repeats = sorted[i] === sorted[i - 1] ? repeats + 1 : 0;
    longest = Math.max(longest, repeats);
  }
  return longest === 0 ? 0 : (longest + 1) / sorted.length;
}

/** Whether an estimator's fit is a density that was drawn towards its sample's peak. */
export function isFittedDensity({ params }: Fit): boolean {
  return params.fit === 'likelihood' || params.fit === 'spacing';
}

/**
 * A filter turns equal days into residuals that are only nearly equal, which a family's own check for ties
 * cannot see. So a density fitted to residuals is judged by the ties of the unfiltered window.
 */
export function checkHiddenTies(fit: Fit, unfiltered: Sample): Outcome<Fit> {
  const share = largestTiedShare(unfiltered);
  if (share >= TIED_SHARE.refused) return MOSTLY_TIED;
  return share >= TIED_SHARE.warned ? { ...fit, warnings: [...fit.warnings, OFTEN_TIED] } : fit;
}
