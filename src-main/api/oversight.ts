import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { oversightApi } from '#shared/api/oversight.ts';
import { localToday } from '#shared/domain/dates.ts';
import { Refusal, toFailure } from '#shared/domain/findings.ts';
import type { Exported } from '#shared/domain/oversight.ts';
import type { ReportFormat } from '#shared/domain/report-template.ts';
import { exportsTable, portfoliosTable } from '#shared/tables/oversight.ts';
import { run } from '../analysis/work.ts';
import { writeWhole } from '../report/write-whole.ts';
import { SETTINGS } from '../store/document-types.ts';
import { LINKS, refuseIfCombined } from '../store/links.ts';
import { REPORT_TEMPLATE } from '../store/reports.ts';
import { leaveBase, rateInto } from './base-currency.ts';
import type { Context, Handlers } from './context.ts';
import { draftReport } from './reports.ts';
import { safeFileName, saveAs } from './save-as.ts';
import { portfolioRows, recombine, updateStandings } from './standings.ts';

/** The share of an export that is the reports themselves. */
const REPORTING = 0.95;

/** No file in the folder is replaced. */
function freePath(folder: string, name: string, format: string): string {
  for (let copy = 1; ; copy++) {
    const path = join(folder, `${safeFileName(name)}${copy === 1 ? '' : ` (${copy})`}.${format}`);
    if (!existsSync(path)) return path;
  }
}

/** A report that fails gives its reason, and does not stop the others. */
async function exportOne(
  context: Context,
  id: number,
  folder: string,
  format: ReportFormat,
): Promise<Exported> {
  try {
    const { name, issueAt } = await draftReport(
      context,
      id,
      context.store.documents.get(id, REPORT_TEMPLATE),
    );
    const path = freePath(folder, name, format);
    await issueAt(path, format);
    return { id, file: basename(path), problem: null };
  } catch (error) {
    if (context.signal.aborted) throw error;
    const { message, findings } = toFailure(error);
    return {
      id,
      file: null,
      problem:
        context.store.documents.get(id, LINKS).combination?.problem ?? findings.at(0)?.message ?? message,
    };
  }
}

async function writeSummary(
  context: Context,
  folder: string,
  format: ReportFormat,
  exported: Exported[],
): Promise<void> {
  const rows = await updateStandings(context, context.store);
  const tables = [portfoliosTable(rows), exportsTable(rows, exported)];
  const date = localToday();
  const path = freePath(folder, `${date} Summary of all portfolios`, format === 'xlsx' ? 'xlsx' : 'pdf');
  if (format === 'xlsx') return run(context, 'reports.writeTables', { path, tables });
  const page = await run(context, 'portfolios.summaryPage', {
    tables,
    locale: context.desktop.locale(),
    date,
  });
  await writeWhole(path, await context.desktop.printToPdf(page));
}

export const oversightHandlers: Handlers<typeof oversightApi> = {
  listStandings: (_, { store }) => portfolioRows(store),

  async updateStandings(_, context) {
    await recombine(context);
    return updateStandings(context, context.store, context.partial);
  },

  async combinePortfolios({ portfolioId, name, base, members }, context) {
    const { store } = context;
    const isRebased = portfolioId !== null && store.portfolios.get(portfolioId).base !== base;
    const rate = isRebased ? await rateInto(context, portfolioId, base) : null;
    const id = store.transaction(() => {
      const parts = members.map((member) => store.portfolios.get(member));
      for (const member of members) refuseIfCombined(store, member);
      if (portfolioId !== null && !store.documents.get(portfolioId, LINKS).combination)
        throw new Refusal({
          code: 'not-combined',
          message: 'That portfolio has positions of its own, so it cannot add up others.',
        });
      if (isRebased) leaveBase(store, portfolioId, rate);
      const { id } =
        portfolioId === null
          ? store.portfolios.create({
              name,
              base,
              value: null,
              invented: parts.some(({ invented }) => invented),
            })
          : store.portfolios.update(portfolioId, { name, base });
      if (portfolioId === null)
        store.documents.set(id, SETTINGS, {
          ...store.documents.get(members[0], SETTINGS),
          asOf: null,
          from: null,
        });
      store.documents.set(id, LINKS, { combination: { members, builtFrom: '', problem: null } });
      return id;
    });
    await recombine(context);
    return id;
  },

  async exportAllReports({ format }, context) {
    const folder = await context.desktop.chooseFolder();
    if (folder === null) return null;
    await recombine(context);
    const portfolios = context.store.portfolios.list();
    const part = (from: number, to: number): Context => ({
      ...context,
      progress: (done) => context.progress(from + done * (to - from)),
    });
    const step = REPORTING / portfolios.length;
    const exported: Exported[] = [];
    for (const [index, { id }] of portfolios.entries())
      exported.push(await exportOne(part(index * step, (index + 1) * step), id, folder, format));
    await writeSummary(part(REPORTING, 1), folder, format, exported);
    return { folder: basename(folder), exported };
  },

  saveRequest({ portfolioIds, vendor }, context) {
    const { location, documents } = context.store;
    const window = Math.max(...portfolioIds.map((id) => documents.get(id, SETTINGS).window));
    const to = localToday();
    return saveAs(context, `Market data request ${to}`, 'xlsx', (path) =>
      run(context, 'portfolios.request', { location, portfolioIds, vendor, window, to, path }),
    );
  },
};
