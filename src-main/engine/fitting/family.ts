import type { FamilyGroup, FitMethod } from '#shared/domain/lab.ts';
import type { FitSample } from './fit-sample.ts';
import type { Outcome } from '../outcome.ts';
import type { Distribution } from './distribution.ts';
import type { Shape } from './shape.ts';

/** One member of a family: location + scale·X, with X the family's standard distribution at these shapes. */
export interface Member {
  location: number;
  scale: number;
  shapes: readonly number[];
}

export interface Estimate extends Member {
  method: FitMethod;
  /** −Infinity where an observation lies outside the support. */
  logLikelihood: number;
  converged: boolean;
}

/** A family's own way to its maximum likelihood. `previous` may speed it up and must not change it. */
export type Solver = (data: FitSample, previous?: Estimate) => Outcome<Estimate>;

export interface SpecialCase {
  family: Family;
  embed(member: Member): Member;
  /** Its fit is dear, and in a backtest the day before's fit of the wider family leads to the same maximum. */
  replaceable?: boolean;
}

/** What the general numerical search needs to know about a family. */
export interface Search {
  /** Shapes to start from; location and scale come from the sample. */
  starts: readonly (readonly number[])[];
  /** Families nested in this one. Starting from their fits means never doing worse than they do. */
  specialCases?: readonly SpecialCase[];
  /** Where the density is positive at an end of the support, the best end is the extreme observation. */
  heldAt?: 'minimum' | 'maximum' | 'range';
  /** For a density that can have a corner at 0: the power of |x| by which it falls away from there. */
  peakPower?(shapes: readonly number[]): number;
  /** The likelihood can have several maxima, so an earlier window's fit is no safe start. */
  multimodal?: boolean;
}

export interface Family {
  id: string;
  label: string;
  group: FamilyGroup;
  assumes: string;
  misleads: string;
  shapes: readonly Shape[];
  /** Symmetric about its location at all shapes. */
  symmetric?: boolean;
  /** Of the standard distribution, in a two-parameter family that has them. */
  moments?: { mean: number; sd: number };
  standard(shapes: readonly number[]): Distribution;
  fitting: Search | Solver;
}

export function parameterCount(family: Family): number {
  return 2 + family.shapes.length;
}
