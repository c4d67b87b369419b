import { z } from 'zod';
import type { BacktestResult, Recommendation, TestKey } from './backtest.ts';
import type { Finding } from './findings.ts';
import { riskSettingsSchema, windowSchema } from './settings.ts';

/** Methods × windows × confidence levels, on the portfolio or on each of several price series. */
export const studySetupSchema = riskSettingsSchema
  .pick({ methods: true, confidences: true, refit: true, returns: true, options: true })
  .extend({
    windows: z.array(windowSchema).min(1).max(20),
    /** Each is backtested alone, as a holding of value 1. None: the portfolio. */
    series: z.array(z.string().min(1).max(500)).max(5000),
  });
export type StudySetup = z.infer<typeof studySetupSchema>;

/** `series` is absent for the portfolio. */
export type StudyResult = BacktestResult & { series?: string };

export interface Study {
  setup: StudySetup;
  /** Of the portfolio's amounts; null for series, whose amounts are returns. */
  currency: string | null;
  results: StudyResult[];
  recommendations: (Recommendation & { series?: string })[];
  warnings: Finding[];
}

/** Which tests a study's heat map counts. */
export const TEST_SETS = {
  deciding: {
    label: 'Kupiec, conditional coverage, dynamic quantile',
    keys: ['kupiec', 'conditionalCoverage', 'dynamicQuantile'],
  },
  classic: {
    label: 'Kupiec, independence, conditional coverage',
    keys: ['kupiec', 'independence', 'conditionalCoverage'],
  },
  es: {
    label: 'The five tests of ES and the tail',
    keys: ['acerbiSzekelyZ1', 'acerbiSzekelyZ2', 'mcNeilFrey', 'duEscanciano', 'berkowitz'],
  },
} satisfies Record<string, { label: string; keys: TestKey[] }>;
export type TestSet = keyof typeof TEST_SETS;

export interface StudyPreset {
  id: string;
  label: string;
  /** What the study did, and where this set-up can only stand in for it. */
  description: string;
  /** True where the study compares many series side by side. */
  eachSeries: boolean;
  setup: Omit<StudySetup, 'series'>;
}

const daily = { refit: 1, returns: 'log', options: {} } as const;

export const STUDY_PRESETS: readonly StudyPreset[] = [
  {
    id: 'shaker-poorabbas',
    label: 'Interpolated distribution (Shaker-Akhtekhane and Poorabbas)',
    description:
      'Normal, historical, kernel and spline VaR over four windows. The study used the S&P 500 from 1990 to 2006.',
    eachSeries: false,
    setup: {
      ...daily,
      methods: ['normal', 'historical', 'kernel', 'spline'],
      windows: [250, 500, 750, 1000],
      confidences: [0.95, 0.99],
      options: { 'historical.quantile': 'midpoint' },
    },
  },
  {
    id: 'ivascu-serban',
    label: 'Fitted families (Ivașcu and Șerban)',
    description:
      'Four fitted families against historical and extreme-value VaR, refitted weekly. The study took the four that fitted its bond best: swap in those that the Distribution lab ranks first for your data.',
    eachSeries: false,
    setup: {
      ...daily,
      methods: ['cauchy', 'laplace', 'logistic', 'student-t', 'historical', 'evt'],
      windows: [250],
      confidences: [0.95, 0.99],
      refit: 5,
    },
  },
  {
    id: 'syamraj-cleetus',
    label: 'Families by moments (Syamraj and Cleetus)',
    description:
      'Families matched to mean and standard deviation, over many series side by side. The study fitted the Nifty sector indices once; this rolls such fits over 500 days.',
    eachSeries: true,
    setup: {
      ...daily,
      methods: ['normal', 'logistic', 'laplace', 'hyperbolic-secant', 'var-t'],
      windows: [500],
      confidences: [0.95, 0.99],
      options: { fit: 'moments' },
    },
  },
  {
    id: 'ou-yassine',
    label: 'Cornish-Fisher and extreme values (Ou-Yassine, Hichmani and Arrouch)',
    description:
      'Historical, Cornish-Fisher and extreme-value VaR, with the corrected Cornish-Fisher beside them. The study compared them with the losses of March 2020; this rolls them over 500 days.',
    eachSeries: false,
    setup: {
      ...daily,
      methods: ['historical', 'cornish-fisher', 'cornish-fisher-corrected', 'evt'],
      windows: [500],
      confidences: [0.95, 0.99],
    },
  },
  {
    id: 'copula-thesis',
    label: 'Parametric, historical and Monte Carlo (thesis)',
    description:
      'Normal, historical and Student-t copula VaR. The thesis used the S&P 500 and the DAX in equal parts, from 1993 to March 2015.',
    eachSeries: false,
    setup: { ...daily, methods: ['normal', 'historical', 'mc-copula'], windows: [500], confidences: [0.99] },
  },
];
