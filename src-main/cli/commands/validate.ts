import { toIso } from '#shared/domain/dates.ts';
import { confidenceSchema, DEFAULT_SETTINGS, riskSettingsSchema } from '#shared/domain/settings.ts';
import type { Validation } from '#shared/domain/validation.ts';
import { validationDailyTable, validationTables } from '#shared/tables/validation.ts';
import { historyBetween, validateModels } from '../../engine/backtest/validate.ts';
import type { Command } from '../command.ts';
import { numeric, usageError } from '../flags.ts';
import { READ_FLAGS, readInputs } from '../read-inputs.ts';
import { scenarioSettingsFromFlags, SETTINGS_FLAGS } from '../settings.ts';

function resultOf({ name, varSign, esSign, days, horizon, assessment }: Validation) {
  const [from, to] = [days[0], days[days.length - 1]].map(toIso);
  return { method: name, window: null, from, to, horizon, varSign, esSign, ...assessment };
}

function dailyOf({ name, days, pnl, var: valueAtRisk, es, assessment: { confidence } }: Validation) {
  return {
    dates: Array.from(days, toIso),
    pnl,
    forecasts: [{ method: name, confidence, var: valueAtRisk, es }],
  };
}

export const command: Command = {
  flags: {
    confidence: {
      value: 'C',
      help: "The confidence level of the file's VaR, as a fraction (as labelled, or else 0.99)",
    },
    from: { value: 'DATE', help: 'Test the days from this date on (YYYY-MM-DD)' },
    to: { value: 'DATE', help: 'Test the days up to this date' },
    'as-of': { value: 'DATE', help: 'The same as --to' },
    horizon: { value: 'H', help: 'The days that each row covers (as labelled, or as its P&L shows)' },
    seed: SETTINGS_FLAGS.seed,
    daily: { help: 'Add the P&L, VaR and ES of every day' },
    ...READ_FLAGS,
  },

  async run(invocation) {
    const { flags } = invocation;
    const levels = flags.list('confidence', numeric(confidenceSchema)) ?? [];
    const seed = flags.one('seed', numeric(riskSettingsSchema.shape.seed)) ?? DEFAULT_SETTINGS.seed;
    const horizon = flags.one('horizon', numeric(riskSettingsSchema.shape.horizon));
    const range = scenarioSettingsFromFlags(flags);
    const { modelHistories, warnings } = await readInputs(invocation);
    if (
      levels.length > 1 &&
      !modelHistories.every(({ confidence }) => confidence && levels.includes(confidence))
    )
      throw usageError(
        'A VaR has one confidence level.',
        'Give one --confidence, or label each column, as in "VaR 99%".',
      );
    const confidence = levels.length === 1 ? levels[0] : null;
    const validations = validateModels(
      modelHistories.map((history) =>
        historyBetween({ ...history, horizon: horizon ?? history.horizon }, range),
      ),
      confidence,
      seed,
    );
    const daily = flags.has('daily');
    return {
      json: { results: validations.map(resultOf), ...(daily && { daily: validations.map(dailyOf) }) },
      tables: [...validationTables(validations), ...(daily ? validations.map(validationDailyTable) : [])],
      warnings: [...warnings, ...validations.flatMap((validation) => validation.warnings)],
    };
  },
};
