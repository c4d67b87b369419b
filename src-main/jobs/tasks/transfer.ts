import type { Portfolio } from '#shared/domain/portfolio.ts';
import { checkReportRow } from '../../report/stored.ts';
import { writeWhole } from '../../report/write-whole.ts';
import type { StoreLocation } from '../../store/address.ts';
import { readDatabase } from '../../store/database.ts';
import { packPortfolio } from '../../store/portfolio-file/pack.ts';
import { addPortfolio, readPortfolioFile } from '../../store/portfolio-file/unpack.ts';
import { openStore } from '../../store/store.ts';

export { backUpIfChanged as backUp } from '../../store/backups.ts';

interface Transfer {
  location: StoreLocation;
  path: string;
}

export async function savePortfolio({
  location,
  path,
  portfolioId,
}: Transfer & { portfolioId: number }): Promise<void> {
  await writeWhole(
    path,
    readDatabase(location, (database) => packPortfolio(openStore(location, database), portfolioId)),
  );
}

export async function openPortfolio({ location, path }: Transfer): Promise<Portfolio> {
  const file = await readPortfolioFile(path);
  for (const record of file.records) if (record.type === 'report') checkReportRow(record);
  const store = openStore(location);
  try {
    return addPortfolio(store, file);
  } finally {
    store.close();
  }
}
