import type { BookReview, HoldingReview } from '#shared/domain/book-review.ts';
import type { Book } from '#shared/domain/book.ts';
import { toIso } from '#shared/domain/dates.ts';
import type { ScenarioSettings } from '#shared/domain/settings.ts';
import { appraise, type Appraisal } from './appraisal.ts';
import { coverageOf, describeChoices } from './choices.ts';
import { quantityOf } from './holdings.ts';
import { dataWarnings } from './quality/warnings.ts';
import { statedExposureOf } from './reconcile.ts';
import { WARNINGS_IN_FULL } from './scenarios.ts';
import { timelineOf } from './timeline.ts';
import { grossOf, sumOrNull, valueOf } from './valuation.ts';
import { keepFew } from '../market/wording.ts';

function reviewHolding(appraisal: Appraisal, index: number): HoldingReview {
  const instrument = appraisal.instruments[index];
  const { statement } = appraisal;
  const { id, positionId, name, type, currency, match, proxyId, price, exposure, leftOut, lots } = instrument;
  return {
    id,
    positionId,
    name,
    type,
    currency,
    lots: lots.map((lot) => ({ index: lot.index, exposure: lot.exposure })),
    series: match?.series?.id ?? null,
    matchedBy: match?.series ? match.by : null,
    candidates: match && !match.series ? match.candidates : [],
    proxy: proxyId,
    leftOut,
    quantity: quantityOf(instrument),
    price: price?.value ?? null,
    priceDate: price && toIso(price.day),
    exposure,
    value: valueOf(instrument),
    statedExposure: statedExposureOf(statement.instruments[index], statement.rates),
    exposureWhenStated: statement.instruments[index].exposure,
    problem: leftOut ? null : appraisal.problemOf(instrument),
  };
}

export function reviewAppraisal(appraisal: Appraisal, book: Book): BookReview {
  const { held, day, problems } = appraisal;
  const holdings = appraisal.instruments.map((_, index) => reviewHolding(appraisal, index));
  const timeline = timelineOf(appraisal, book.market);
  const scenarios = timeline ? timeline.calendar.days.length - 1 : 0;
  const value = held.length === 0 ? null : sumOrNull(held.map(valueOf));
  const compared = holdings.filter(
    (holding) =>
      !holding.leftOut &&
      holding.type !== 'future' &&
      holding.exposureWhenStated !== null &&
      holding.statedExposure !== null,
  );
  const total = (amounts: (number | null)[]) => sumOrNull(amounts) ?? 0;
  return {
    asOf: day === null ? null : toIso(day),
    base: book.base,
    value,
    grossExposure: value === null ? null : grossOf(held),
    reconciliation:
      compared.length === 0
        ? null
        : {
            holdings: compared.length,
            value: total(compared.map((holding) => holding.exposureWhenStated)),
            statedValue: total(compared.map((holding) => holding.statedExposure)),
          },
    scenarios,
    coverage: coverageOf(appraisal),
    choices: describeChoices(appraisal, book.choices),
    holdings,
    problems,
    warnings: keepFew(
      [...appraisal.warnings, ...(timeline ? dataWarnings(appraisal, timeline, scenarios) : [])],
      WARNINGS_IN_FULL,
    ),
  };
}

/** Matches, values and reconciles as much of a book as can be. Never throws. */
export function reviewBook(
  book: Book,
  settings: Pick<ScenarioSettings, 'from' | 'asOf'> = { from: null, asOf: null },
): BookReview {
  return reviewAppraisal(appraise(book, settings), book);
}
