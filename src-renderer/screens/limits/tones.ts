import type { LimitStatus } from '#shared/domain/limits.ts';

export const TONES = {
  within: 'good',
  near: 'warn',
  breach: 'bad',
  incomplete: 'warn',
  unknown: 'neutral',
} as const satisfies Record<LimitStatus, string>;
