import { OUTCOME_WORDS, ZONE_WORDS } from '#shared/domain/backtest-terms.ts';
import type { BacktestResult, Verdict, Zone } from '#shared/domain/backtest.ts';
import type { LimitStatus } from '#shared/domain/limits.ts';
import type { Tone } from '#shared/domain/report-blocks.ts';
import { STATUS_WORDS } from '#shared/words/decisions.ts';

export const ZONE_TONES: Record<Zone, Tone> = { green: 'good', amber: 'warn', red: 'bad' };

export const STATUS_TONES: Record<LimitStatus, Tone> = {
  within: 'good',
  near: 'warn',
  breach: 'bad',
  incomplete: 'warn',
  unknown: 'warn',
};

export const GRADE_WORDS: Record<Verdict['grade'], string> = {
  pass: OUTCOME_WORDS.pass,
  caution: 'Caution',
  fail: OUTCOME_WORDS.reject,
  inconclusive: OUTCOME_WORDS.inconclusive,
};

function byWords<Key extends string>(tones: Record<Key, Tone>, words: Record<Key, string>): [string, Tone][] {
  return (Object.keys(tones) as Key[]).map((key) => [words[key], tones[key]]);
}

export const ZONE_WORD_TONES = new Map(byWords(ZONE_TONES, ZONE_WORDS));
export const LIMIT_WORD_TONES = new Map(byWords(STATUS_TONES, STATUS_WORDS));

/** For the words of traffic lights, tests and these results' verdicts. */
export function backtestTones(results: BacktestResult[]): Map<string, Tone> {
  const tones = new Map([
    ...ZONE_WORD_TONES,
    ...byWords<'pass' | 'caution' | 'fail'>({ pass: 'good', caution: 'warn', fail: 'bad' }, GRADE_WORDS),
  ]);
  for (const { verdict } of results) {
    const tone = tones.get(GRADE_WORDS[verdict.grade]);
    if (tone) tones.set(verdict.summary, tone);
  }
  return tones;
}
