import type { Assessment } from '#shared/domain/backtest.ts';
import { indexOnOrBefore, toDay, toIso } from '#shared/domain/dates.ts';
import { Refusal, type Finding } from '#shared/domain/findings.ts';
import type { ModelHistory } from '#shared/domain/market.ts';
import { USUAL_CONFIDENCE, type ScenarioSettings } from '#shared/domain/settings.ts';
import type { LossSign, Validation } from '#shared/domain/validation.ts';
import { english, plural } from '#shared/format.ts';
import { meanOf } from '../math/vectors.ts';
import { unavailable } from '../outcome.ts';
import { tailProbability } from '../sample.ts';
import type { TrackRecord } from './assess.ts';
import { coverageRatio } from './coverage.ts';
import { assessOverlapping } from './overlapping.ts';
import { periodsOf } from './periods.ts';

/** Up to this share of days may forecast a gain before the sign convention is in doubt. */
const MOST_AGAINST_SIGN = 0.1;
/** A one-day VaR is two to four mean absolute P&Ls. This far off, the columns are in different units. */
const PLAUSIBLE_MULTIPLES = [0.2, 40];
const USUAL_LEVELS = [0.9, 0.95, 0.975, 0.99];
const NO_DISTRIBUTION =
  'This test needs each day’s whole forecast distribution, which a file of VaR and ES does not hold.';

const daysWhere = (days: Int32Array, holds: (index: number) => boolean) =>
  days.filter((_, index) => holds(index));
const when = (days: Int32Array) => `on ${plural(days.length, 'day')}, first on ${toIso(days[0])}`;

/** By the sign of most days. The rest keep theirs, as forecasts of a gain: no absolute value is taken. */
function asLosses({ name, days }: ModelHistory, values: Float64Array, what: string, warnings: Finding[]) {
  const positive = daysWhere(days, (index) => values[index] > 0);
  const negative = daysWhere(days, (index) => values[index] < 0);
  const sign: LossSign = negative.length > positive.length ? 'negative' : 'positive';
  const against = sign === 'positive' ? negative : positive;
  if (against.length > MOST_AGAINST_SIGN * (positive.length + negative.length)) {
    throw new Refusal({
      code: 'mixed-signs',
      message: `The ${what} of ${name} is positive ${when(positive)}, and negative ${when(negative)}.`,
      remedy: `Give the ${what} one sign throughout; either will do.`,
    });
  }
  if (against.length > 0) {
    const message = `The ${what} of ${name} has the opposite sign ${when(against)}. There it is read as forecasting a gain.`;
    warnings.push({ code: 'opposite-sign', message, remedy: 'Correct those days if that is not meant.' });
  }
  return { sign, losses: sign === 'positive' ? values : values.map((value) => 0 - value) };
}

function esRecord(
  { name, days }: ModelHistory,
  valueAtRisk: Float64Array,
  es: Float64Array,
  warnings: Finding[],
): TrackRecord['es'] {
  const below = daysWhere(days, (index) => es[index] < valueAtRisk[index]);
  if (below.length > 0) {
    const message = `The ES of ${name} is below its VaR ${when(below)}, so the two cannot be at one confidence level.`;
    warnings.push({
      code: 'es-below-var',
      message,
      remedy: 'The ES is not tested. Give it beside the VaR of its own level.',
    });
    return unavailable('The ES is below the VaR on some days.');
  }
  return { values: es, shapes: [] };
}

/** Signs that the file is not what it was taken for. */
function doubts(
  { name, days, pnl }: ModelHistory,
  valueAtRisk: Float64Array,
  assessment: Assessment,
): Finding[] {
  const { exceptions, observations, meanVar, tests, confidence } = assessment;
  const found: Finding[] = [];
  const zero = daysWhere(days, (index) => valueAtRisk[index] === 0);
  if (zero.length > 0) {
    const message = `The VaR of ${name} is zero ${when(zero)}, and any loss there counts as an exception.`;
    found.push({
      code: 'zero-var',
      message,
      remedy: 'Remove those rows if zero stands for a missing figure.',
    });
  }
  const multiple = (meanVar ?? NaN) / meanOf(pnl.filter(Number.isFinite).map(Math.abs));
  if (multiple < PLAUSIBLE_MULTIPLES[0] || multiple > PLAUSIBLE_MULTIPLES[1]) {
    const size = Number.isFinite(multiple) ? `${english.number(multiple)} times` : 'infinitely many times';
    const message = `The VaR of ${name} averages ${size} the size of a day’s P&L, where two to four is usual.`;
    found.push({
      code: 'doubtful-units',
      message,
      remedy: 'Check that both are for the same number of days and in the same unit.',
    });
  }
  const misfit = (level: number) => coverageRatio(exceptions, observations, tailProbability(level));
  const likeliest = USUAL_LEVELS.reduce((best, level) => (misfit(level) < misfit(best) ? level : best));
  if ((tests.kupiec.pValue ?? 1) < 0.001 && misfit(likeliest) < 2) {
    const message = `The ${plural(exceptions, 'exception')} of ${name} would suit a VaR at ${english.level(likeliest)}, and it is tested at ${english.level(confidence)}.`;
    found.push({ code: 'doubtful-level', message, remedy: 'Check which confidence level the model has.' });
  }
  return found;
}

/** Each row's VaR must be the forecast for that row's P&L. */
export function validateModel(history: ModelHistory, confidence: number, seed: number): Validation {
  const { name, days, pnl } = history;
  if (days.length === 0) {
    const message = `${name} has no day with both a P&L and a VaR.`;
    throw new Refusal({ code: 'no-model-days', message, remedy: 'Check that the two have the same dates.' });
  }
  const warnings: Finding[] = [];
  const forecasts = history.var.map((value, index) => (Number.isFinite(pnl[index]) ? value : NaN));
  const valueAtRisk = asLosses(history, forecasts, 'VaR', warnings);
  const es = history.es && asLosses(history, history.es, 'ES', warnings);
  const record: TrackRecord = {
    confidence,
    pnl,
    var: valueAtRisk.losses,
    es: es ? esRecord(history, valueAtRisk.losses, es.losses, warnings) : unavailable('The file has no ES.'),
    pit: unavailable(NO_DISTRIBUTION),
  };
  const { horizon, overlap, warnings: ofPeriods } = periodsOf(history);
  const assessment = assessOverlapping(record, overlap, seed);
  return {
    name,
    varSign: valueAtRisk.sign,
    esSign: es && es.sign,
    days,
    pnl,
    var: valueAtRisk.losses,
    es: es && es.losses,
    horizon,
    assessment,
    warnings: [...ofPeriods, ...warnings, ...doubts(history, valueAtRisk.losses, assessment)],
  };
}

/**
 * A level in a column's label is used unless `confidence` is given for a file of just that one model. A file
 * of several holds several levels, which one setting cannot speak for.
 */
export function validateModels(
  histories: ModelHistory[],
  confidence: number | null,
  seed: number,
): Validation[] {
  if (histories.length === 0) {
    throw new Refusal({
      code: 'no-model-history',
      message: 'No history of P&L and VaR was found.',
      remedy: 'Use a table with the columns Date, P&L and VaR, and ES if the model has one.',
    });
  }
  return histories.map((history) => {
    const { name, confidence: labelled } = history;
    const level =
      (histories.length > 1 ? (labelled ?? confidence) : (confidence ?? labelled)) ?? USUAL_CONFIDENCE;
    const validation = validateModel(history, level, seed);
    if (labelled === undefined || labelled === level) return validation;
    const message = `The VaR of ${name} is labelled ${english.level(labelled)}, and is tested at ${english.level(level)} as asked.`;
    return { ...validation, warnings: [{ code: 'other-level', message }, ...validation.warnings] };
  });
}

export function historyBetween(
  history: ModelHistory,
  { from, asOf }: Pick<ScenarioSettings, 'from' | 'asOf'>,
): ModelHistory {
  const { name, days, pnl, es } = history;
  const start = from ? indexOnOrBefore(days, toDay(from) - 1) + 1 : 0;
  const end = asOf ? indexOnOrBefore(days, toDay(asOf)) + 1 : days.length;
  if (start >= end) {
    const message = `${name} has no day between the chosen dates.`;
    throw new Refusal({ code: 'no-days-in-range', message, remedy: 'Choose other dates.' });
  }
  const within = (values: Float64Array) => values.slice(start, end);
  return {
    ...history,
    days: days.slice(start, end),
    pnl: within(pnl),
    var: within(history.var),
    es: es && within(es),
  };
}
