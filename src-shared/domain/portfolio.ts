export interface Portfolio {
  id: number;
  name: string;
  base: string;
  /** The book's value in the base currency, for positions given by weight. */
  value: number | null;
  /** True for the sample and its copies, whose data are invented. */
  invented: boolean;
  /** Changes whenever positions, prices, rates, data choices, base or value do. */
  revision: string;
}

export interface ListedPortfolio extends Portfolio {
  /** For a combined portfolio, the ids of those that it adds up. */
  members: number[] | null;
}

/** A deleted portfolio that can still be restored. */
export interface RemovedPortfolio {
  id: number;
  name: string;
  /** An ISO timestamp. */
  deletedAt: string;
}
