export type FamilyGroup = 'whole-line' | 'bounded' | 'one-sided';

/** Maximum likelihood, maximum product of spacings, or matching the mean and standard deviation. */
export type FitMethod = 'likelihood' | 'spacing' | 'moments';
