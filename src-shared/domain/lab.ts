import { z } from 'zod';
import type { BookSummary } from './book.ts';
import type { IsoDate } from './dates.ts';
import type { Finding } from './findings.ts';
import type { Params } from './methods.ts';

export type FamilyGroup = 'whole-line' | 'bounded' | 'one-sided';

/** Maximum likelihood, maximum product of spacings, or matching the mean and standard deviation. */
export type FitMethod = 'likelihood' | 'spacing' | 'moments';

export const FIT_TESTS = ['leftTailAd', 'ad', 'ks', 'chiSquared'] as const;
export type FitTest = (typeof FIT_TESTS)[number];

/** Lower is better by each. */
export const CRITERIA = [...FIT_TESTS, 'aic', 'bic'] as const;
export type Criterion = (typeof CRITERIA)[number];
export const DEFAULT_CRITERION: Criterion = 'leftTailAd';

/** The families that are fitted to many series at once unless others are asked for. */
export const SHORTLIST = [
  'normal',
  'logistic',
  'hyperbolic-secant',
  'laplace',
  'cauchy',
  'student-t',
  'skew-t',
  'johnson-su',
];

/** How many of the best families get bootstrap p-values, and from how many simulated samples each. */
export const BOOTSTRAP_FAMILIES = 5;
export const BOOTSTRAP_REPLICATES = 199;

/** The share of the days in the earlier, in-sample part of a split. */
export const IN_SAMPLE_SHARE = 0.8;

export const labChoiceSchema = z.object({
  /** The id of a price series; null for the portfolio's P&L. */
  series: z.string().min(1).max(500).nullable(),
  /** The whole history, or only the estimation window that ends it. */
  range: z.enum(['all', 'window']),
});
export type LabChoice = z.infer<typeof labChoiceSchema>;
export const WHOLE_PORTFOLIO: LabChoice = { series: null, range: 'all' };

export interface LabInstrument {
  series: string;
  name: string | null;
}

export interface Period {
  from: IsoDate;
  to: IsoDate;
  observations: number;
}

/** Null throughout, with a reason, where the sample does not allow the test. */
export interface SampleTest {
  statistic: number | null;
  pValue: number | null;
  reason?: string;
}

export interface SampleSummary {
  mean: number;
  median: number;
  /** With n − 1. */
  sd: number;
  minimum: number;
  maximum: number;
  /** From plain moments; null for values that do not vary. The normal's kurtosis is 3. */
  skewness: number | null;
  kurtosis: number | null;
  /** How many values are exactly 0. */
  unchanged: number;
  jarqueBera: SampleTest;
  adf: SampleTest & { lags: number | null };
}

export interface ObservedLevel {
  confidence: number;
  var: number;
  es: number;
}

/** The values to which families are fitted. */
export interface LabSample extends Period {
  series: string | null;
  /** Null where the values are returns and not money. */
  currency: string | null;
  values: Float64Array;
  summary: SampleSummary;
  /** By historical simulation. */
  empirical: ObservedLevel[];
  splitPeriods: Record<SplitPart, Period>;
  book: BookSummary;
  warnings: Finding[];
}

export interface FitStatistic {
  /** Null where it is infinite, because an observation lies outside the support. */
  statistic: number | null;
  /** From the tables for a distribution given in advance: too lenient once parameters are fitted. */
  pValue: number | null;
  bootstrapPValue?: number | null;
}

export interface Goodness extends Record<FitTest, FitStatistic> {
  chiSquared: FitStatistic & { degreesOfFreedom: number };
}

export interface FamilyLevel {
  confidence: number;
  var: number | null;
  es: number | null;
  /** Days of the sample with a loss beyond `var`. */
  exceptions: number | null;
  /** Why `var` or `es` is null. */
  reason?: string;
}

/** What charts draw of a fit, on the grids of `lab-grids.ts`. */
export interface FamilyCurves {
  density: Float64Array;
  quantiles: Float64Array;
  probabilities: Float64Array;
}

interface FamilyName {
  family: string;
  label: string;
  group: FamilyGroup;
}

export interface FittedFamily extends FamilyName, Goodness {
  assumes: string;
  misleads: string;
  fit: FitMethod;
  converged: boolean;
  parameterCount: number;
  /** Location, scale and the shapes. */
  params: Params;
  /** The shapes that ended at an end of their range, where the family turns into a simpler one. */
  atLimit: string[];
  logLikelihood: number | null;
  /** Null where the likelihood is zero or has no maximum. */
  aic: number | null;
  bic: number | null;
  levels: FamilyLevel[];
  warnings: string[];
  curves?: FamilyCurves;
}

export interface UnfittedFamily extends FamilyName {
  reason: string;
}

export type FamilyResult = FittedFamily | UnfittedFamily;

export function isFitted(result: FamilyResult): result is FittedFamily {
  return !('reason' in result);
}

export interface LabRun {
  sample: LabSample;
  fits: FamilyResult[];
}

export interface BootstrapResult {
  family: string;
  /** The simulated samples that could be fitted. */
  replicates: number;
  pValues: Record<FitTest, number | null>;
}

export type Scores = Record<Criterion, number | null>;

export const SPLIT_PARTS = ['inSample', 'outOfSample', 'heldOut'] as const;
export type SplitPart = (typeof SPLIT_PARTS)[number];

/** Null for a part in which the family could not be fitted. */
export interface SplitResult extends Record<SplitPart, Scores | null> {
  family: string;
  label: string;
}

/**
 * `inSample` is the first part of the days, and `outOfSample` a window as long that ends with the data: each
 * has its own fits. `heldOut` scores the in-sample fits on the days that they never saw.
 */
export interface LabSplit {
  periods: Record<SplitPart, Period>;
  families: SplitResult[];
}

/** One of many series side by side. */
export type SeriesResult =
  | { series: string; sample: Omit<LabSample, 'values'>; fits: FamilyResult[] }
  | { series: string; reason: string };
