import type { Portfolio } from '../domain/portfolio.ts';
import { call, noArgs } from './contract.ts';

export const portfoliosApi = {
  listPortfolios: call(noArgs).returns<Portfolio[]>(),
};
