import {
  CRITERIA,
  isFitted,
  SPLIT_PARTS,
  type BootstrapResult,
  type Criterion,
  type FamilyLevel,
  type FamilyResult,
  type FittedFamily,
  type Goodness,
  type LabSample,
  type LabSplit,
  type Scores,
  type SplitPart,
  type SplitResult,
} from './lab.ts';

export function scoresOf(fit: Goodness & Pick<FittedFamily, 'aic' | 'bic'>): Scores {
  const { leftTailAd, ad, ks, chiSquared, aic, bic } = fit;
  return {
    leftTailAd: leftTailAd.statistic,
    ad: ad.statistic,
    ks: ks.statistic,
    chiSquared: chiSquared.statistic,
    aic,
    bic,
  };
}

export function scoreOf(result: FamilyResult, criterion: Criterion): number | null {
  return isFitted(result) ? scoresOf(result)[criterion] : null;
}

/** 1 for the lowest score. Equal scores share a rank, and no score has none. */
export function ranksOf(scores: (number | null)[]): (number | null)[] {
  return scores.map((score) =>
    score === null ? null : 1 + scores.filter((other) => other !== null && other < score).length,
  );
}

export interface Ranked {
  result: FamilyResult;
  rank: number | null;
  ranks: Record<Criterion, number | null>;
}

const byRank = (a: number | null, b: number | null) =>
  (a ?? Number.MAX_SAFE_INTEGER) - (b ?? Number.MAX_SAFE_INTEGER);

/** Best first; then those without a score, and last those without a fit. */
export function rankFamilies(results: FamilyResult[], criterion: Criterion): Ranked[] {
  const all = CRITERIA.map((each) => ranksOf(results.map((result) => scoreOf(result, each))));
  return results
    .map((result, i) => {
      const ranks = Object.fromEntries(CRITERIA.map((each, k) => [each, all[k][i]])) as Ranked['ranks'];
      return { result, rank: ranks[criterion], ranks };
    })
    .sort((a, b) => byRank(a.rank, b.rank) || Number(isFitted(b.result)) - Number(isFitted(a.result)));
}

/** The best families whose fit converged and gives a VaR. */
export function bestFamilies(results: FamilyResult[], criterion: Criterion, count: number): FittedFamily[] {
  return rankFamilies(results, criterion)
    .flatMap(({ result, rank }) => (rank !== null && isFitted(result) ? [result] : []))
    .filter((fit) => fit.converged && fit.levels.every((level) => level.var !== null))
    .slice(0, count);
}

/** Whether two fits are one and the same law, as when a family has turned into one that it contains. */
function coincide(one: FittedFamily, other: FittedFamily): boolean {
  const near = (a: number | null, b: number | null, within: number) =>
    a !== null && b !== null && Math.abs(a - b) <= within;
  return (
    near(one.logLikelihood, other.logLikelihood, 0.25) &&
    one.levels.every((level, i) => near(level.var, other.levels[i].var, 2e-3 * Math.abs(level.var ?? 0)))
  );
}

/** The best fits that differ from each other. Of those that coincide, the one with fewest parameters stands. */
export function distinctBestFamilies(
  results: FamilyResult[],
  criterion: Criterion,
  count: number,
): FittedFamily[] {
  const kept: FittedFamily[] = [];
  for (const fit of bestFamilies(results, criterion, Infinity)) {
    const twin = kept.findIndex((other) => coincide(fit, other));
    if (twin < 0) kept.push(fit);
    else if (fit.parameterCount < kept[twin].parameterCount) kept[twin] = fit;
  }
  return kept.slice(0, count);
}

export function atConfidence<Level extends { confidence: number }>(
  levels: Level[],
  confidence: number,
): Level | undefined {
  return levels.find((level) => level.confidence === confidence);
}

/** A family's VaR as a multiple of the empirical one; null unless that is a loss. */
export function varRatio(
  level: FamilyLevel | undefined,
  sample: Pick<LabSample, 'empirical'>,
): number | null {
  const observed = level && atConfidence(sample.empirical, level.confidence);
  return observed && observed.var > 0 && level.var !== null ? level.var / observed.var : null;
}

export function withBootstrap(results: FamilyResult[], bootstraps: BootstrapResult[]): FamilyResult[] {
  return results.map((result) => {
    const pValues = bootstraps.find(({ family }) => family === result.family)?.pValues;
    if (!pValues || !isFitted(result)) return result;
    return {
      ...result,
      leftTailAd: { ...result.leftTailAd, bootstrapPValue: pValues.leftTailAd },
      ad: { ...result.ad, bootstrapPValue: pValues.ad },
      ks: { ...result.ks, bootstrapPValue: pValues.ks },
      chiSquared: { ...result.chiSquared, bootstrapPValue: pValues.chiSquared },
    };
  });
}

export interface RankedSplit {
  result: SplitResult;
  ranks: Record<SplitPart, number | null>;
}

/** In the order of the in-sample ranking. */
export function rankSplit({ families }: LabSplit, criterion: Criterion): RankedSplit[] {
  const [inSample, outOfSample, heldOut] = SPLIT_PARTS.map((part) =>
    ranksOf(families.map((result) => result[part]?.[criterion] ?? null)),
  );
  return families
    .map((result, i) => ({
      result,
      ranks: { inSample: inSample[i], outOfSample: outOfSample[i], heldOut: heldOut[i] },
    }))
    .sort((a, b) => byRank(a.ranks.inSample, b.ranks.inSample));
}
