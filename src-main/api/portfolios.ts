import type { portfoliosApi } from '#shared/api/portfolios.ts';
import type { Handlers } from './context.ts';

export const portfoliosHandlers: Handlers<typeof portfoliosApi> = {
  listPortfolios: (_, { store }) => store.portfolios.list(),
};
