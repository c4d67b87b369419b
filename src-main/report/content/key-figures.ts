import { ZONE_WORDS } from '#shared/domain/backtest-terms.ts';
import { shareOf } from '#shared/domain/measure.ts';
import type { KeyFigure } from '#shared/domain/report.ts';
import { isTooThin } from '#shared/domain/stress.ts';
import { STATUS_WORDS, withSign } from '#shared/words/decisions.ts';
import { isUnavailable } from '../../engine/outcome.ts';
import { cutToWidth } from '../text.ts';
import { testedOf, untestedReason } from './backtest.ts';
import { changeOf, rankedUses } from './limits.ts';
import { worstStress } from './stress.ts';
import { STATUS_TONES, ZONE_TONES } from './tones.ts';
import { counted, type Writing } from './wording.ts';

/** In digits' widths: a name that leaves room for the rest of a tile's two lines. */
const NAME_WIDTH = 40;

function absent(label: string, detail: string, text = 'Not available'): KeyFigure {
  return { label, text, detail, tone: null, amount: null, share: null };
}

function lossFigure(
  { money, ofValue, format }: Writing,
  label: string,
  amount: number,
  words: string,
): KeyFigure {
  const share = ofValue(amount);
  const detail = share === null ? words : `${format.percent(share)} of value. ${words}`;
  return { label, text: money(amount), detail, tone: null, amount, share };
}

function riskFigure(writing: Writing, figure: 'var' | 'es'): KeyFigure {
  const { forecast, confidence } = writing.headline;
  const amount = forecast[figure];
  const [name, words] =
    figure === 'var'
      ? ['Value at Risk', `Exceeded ${writing.format.level(1 - confidence)} of the time`]
      : ['Expected Shortfall', 'Average beyond VaR'];
  const label = `${name}, ${writing.level}`;
  return amount === null ? absent(label, forecast.reason ?? '') : lossFigure(writing, label, amount, words);
}

function changeFigure(writing: Writing): KeyFigure {
  const { history, format, money } = writing;
  const change = changeOf(writing);
  const label = change ? `Change in VaR since ${format.date(change.from)}` : 'Change in VaR';
  if (!history) return absent(label, 'There are no earlier positions to compare with', 'First snapshot');
  if (!change?.var) return absent(label, (isUnavailable(history) ? history : change)?.reason ?? '');
  const { before, after } = change.var;
  const amount = after - before;
  const share = shareOf(amount, before);
  const relative = share === null ? 'From' : `${withSign(share, format.percent(share, 1))}, from`;
  const text = amount > 0 ? money(amount).replace('\u00a0', '\u00a0+') : money(amount);
  return { label, text, detail: `${relative} ${money(before)}`, tone: null, amount, share };
}

function limitFigure(writing: Writing): KeyFigure {
  const { limits, format } = writing;
  const uses = rankedUses(writing);
  const label = uses.length > 1 ? `Limit use, highest of ${format.integer(uses.length)}` : 'Limit use';
  if (isUnavailable(limits)) return absent(label, limits.reason);
  if (uses.length === 0) return absent(label, 'This portfolio has no limits to measure against', 'None set');
  const [{ use, status, subject, scope, limit }] = uses;
  const open = uses.filter((each) => each.status === 'unknown' || each.status === 'incomplete').length;
  const name = cutToWidth(
    `${subject}, ${limit.group ? scope : 'whole portfolio'}`,
    open > 0 ? NAME_WIDTH : 2 * NAME_WIDTH - 8,
  );
  return {
    label,
    text: use === null ? STATUS_WORDS[status] : `${format.percent(use, 1)} · ${STATUS_WORDS[status]}`,
    detail: open > 0 ? `${name}. ${counted(writing, open, 'limit')} not fully measured` : name,
    tone: status === 'within' && open > 0 ? 'warn' : STATUS_TONES[status],
    amount: null,
    share: use,
  };
}

function backtestFigure(writing: Writing): KeyFigure {
  const label = 'Backtest traffic light';
  const result = testedOf(writing)?.result;
  if (!result) return absent(label, untestedReason(writing));
  const { zone, exceptions, expectedExceptions, verdict } = result;
  const count = `${counted(writing, exceptions, 'exception')}, ${writing.format.number(expectedExceptions, 1)} expected`;
  const detail = `${count}. Tests: ${verdict.summary}`;
  if (!zone) return absent(label, detail, 'Too few days');
  // The light counts exceptions only, so it can be green for a method that the tests reject.
  const doubted = zone === 'green' && verdict.grade === 'fail';
  const text = doubted ? `${ZONE_WORDS[zone]}, but fails a test` : ZONE_WORDS[zone];
  return { label, text, detail, tone: doubted ? 'warn' : ZONE_TONES[zone], amount: null, share: null };
}

function stressFigure(writing: Writing): KeyFigure {
  const { stress } = writing;
  const worst = worstStress(writing);
  const label =
    worst && (worst.missing.length > 0 || (!isUnavailable(stress) && stress.scenarios.some(isTooThin)))
      ? 'Worst stress loss (partial)'
      : 'Worst stress loss';
  if (!worst)
    return absent(label, isUnavailable(stress) ? stress.reason : 'The history covers none of the scenarios');
  if (worst.loss <= 0) return absent(label, 'Every scenario that the history covers is a gain', 'No loss');
  return lossFigure(
    writing,
    label,
    worst.loss,
    cutToWidth(`${worst.estimated > 0 ? 'Estimated: ' : ''}${worst.name}`, NAME_WIDTH + 10),
  );
}

export function keyFigures(writing: Writing): KeyFigure[] {
  return [
    riskFigure(writing, 'var'),
    riskFigure(writing, 'es'),
    changeFigure(writing),
    limitFigure(writing),
    backtestFigure(writing),
    stressFigure(writing),
  ];
}
