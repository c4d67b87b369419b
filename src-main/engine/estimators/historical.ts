import type { OptionSpec } from '#shared/domain/methods.ts';
import { plural } from '#shared/format.ts';
import type { Estimator } from '../estimator.ts';
import type { Law } from '../law.ts';
import { choiceOption } from '../options.ts';
import { tailCount } from '../sample.ts';
import { empiricalLaw, interpolatedLaw } from './empirical-law.ts';
import { thinTailNotes } from './requirements.ts';

const QUANTILE = {
  key: 'historical.quantile',
  label: 'Quantile convention',
  help: "nearest-rank takes an actual day's loss. The others interpolate between days: as Excel's PERCENTILE.INC, as its PERCENTILE.EXC, or with each day at the midpoint of its share of probability.",
  type: 'choice',
  choices: ['nearest-rank', 'excel-inc', 'excel-exc', 'midpoint'],
  default: 'nearest-rank',
} as const satisfies OptionSpec;

/** Definitions 1, 7, 6 and 5 of Hyndman and Fan. */
const LAWS: Record<(typeof QUANTILE.choices)[number], (sorted: Float64Array) => Law> = {
  'nearest-rank': empiricalLaw,
  'excel-inc': (sorted) => interpolatedLaw(sorted, { slope: sorted.length - 1, offset: 0 }),
  'excel-exc': (sorted) => interpolatedLaw(sorted, { slope: sorted.length + 1, offset: -1 }),
  midpoint: (sorted) => interpolatedLaw(sorted, { slope: sorted.length, offset: -0.5 }),
};

export const historical: Estimator = {
  id: 'historical',
  label: 'Historical simulation',
  kind: 'historical',
  assumes: 'Tomorrow is like one of the days in the window, each as likely as any other.',
  misleads:
    'It reacts slowly when markets turn, jumps when a bad day leaves the window, and can never show a loss larger than the worst one seen.',
  options: [QUANTILE],
  cost: 5,
  traits: {
    euler: 'tail-mean',
    isPlainTailMean: (options) => choiceOption(options, QUANTILE) === 'nearest-rank',
  },
  fit({ sorted }, { options }) {
    const n = sorted.length;
    const convention = choiceOption(options, QUANTILE);
    const beyondExcel = (p: number) => convention === 'excel-exc' && tailCount(n + 1, p) < 1;
    return {
      law: LAWS[convention](sorted),
      params: { observations: n, quantile: convention },
      warnings: [],
      notesAt(p) {
        const { warnings = [] } = thinTailNotes(n, p);
        if (beyondExcel(p)) {
          warnings.push(
            `Excel's PERCENTILE.EXC gives #NUM! at this level on ${plural(n, 'day')}; the figure is the worst day.`,
          );
        }
        return { warnings };
      },
    };
  },
};
