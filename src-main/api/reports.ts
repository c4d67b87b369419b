import type { reportsApi } from '#shared/api/reports.ts';
import { withReported } from '#shared/domain/record.ts';
import type { ReportFormat, ReportTemplate } from '#shared/domain/report-template.ts';
import type { IssuedReport } from '#shared/domain/report.ts';
import { withCancelGrace } from '../analysis/cancel-grace.ts';
import { run } from '../analysis/work.ts';
import type { ReportOrModel } from '../jobs/tasks/reports/issuing.ts';
import { assemble, digestOf } from '../report/issue.ts';
import { damagedReport, readSummary } from '../report/stored.ts';
import { checkWritable, writeWhole } from '../report/write-whole.ts';
import { REPORTED_DAYS } from '../store/decision-documents.ts';
import { REPORT_TEMPLATE } from '../store/reports.ts';
import type { Store } from '../store/store.ts';
import type { Context, Handlers } from './context.ts';
import { reportedIn } from './record.ts';
import { currentContent, reportRequest } from './report-content.ts';
import { saveAs } from './save-as.ts';

function issuedReports(store: Store, portfolioId: number): { reports: IssuedReport[]; damaged: number } {
  const rows = store.reports.summaries(portfolioId);
  const reports = rows.flatMap((row) => {
    const summary = readSummary(row);
    return summary ? [{ ...summary, id: row.id }] : [];
  });
  return { reports, damaged: rows.length - reports.length };
}

/** The date leads, since a long name is cut at its end. */
const fileName = ({ store }: Context, portfolioId: number, asOf: string, title: string) =>
  `${asOf} ${store.portfolios.get(portfolioId).name} - ${title}`;

async function write(
  context: Context,
  report: ReportOrModel,
  format: ReportFormat,
  path: string,
): Promise<void> {
  if (format !== 'pdf') return run(context, 'reports.save', { report, format, path });
  const page = await run(context, 'reports.draw', { report, preview: false });
  await writeWhole(path, await context.desktop.printToPdf(page));
}

/** Calculates a portfolio's report. `issueAt` saves it, keeps it as issued, and fixes its figures in the record. */
export async function draftReport(context: Context, portfolioId: number, template: ReportTemplate) {
  const { store } = context;
  const report = assemble({ content: await currentContent(context, portfolioId), template }, new Date());
  const { source, setup } = reportRequest(context, portfolioId);

  async function issueAt(path: string, format: ReportFormat): Promise<void> {
    await checkWritable(path);
    const digest = digestOf(report);
    const issued = issuedReports(store, portfolioId).reports.find((each) => each.digest === digest);
    if (issued) return write(context, store.reports.model(portfolioId, issued.id), format, path);
    const row = await run(context, 'reports.issue', { report, source, setup });
    const reported = await reportedIn(context, portfolioId, report);
    await write(context, row.model, format, path);
    store.transaction(() => {
      store.reports.addRow(portfolioId, row);
      store.documents.set(
        portfolioId,
        REPORTED_DAYS,
        withReported(store.documents.get(portfolioId, REPORTED_DAYS), reported),
      );
    });
  }
  return { name: fileName(context, portfolioId, report.asOf, report.template.title), issueAt };
}

const preview = (context: Context, report: ReportOrModel) =>
  run(withCancelGrace(context), 'reports.draw', { report, preview: true });

export const reportsHandlers: Handlers<typeof reportsApi> = {
  exportTables: ({ name, tables }, context) =>
    saveAs(context, name, 'xlsx', (path) => run(context, 'reports.writeTables', { path, tables })),

  getReportTemplate: ({ portfolioId }, { store }) => store.documents.get(portfolioId, REPORT_TEMPLATE),
  setReportTemplate: ({ portfolioId, template }, { store }) =>
    store.documents.set(store.portfolios.get(portfolioId).id, REPORT_TEMPLATE, template),
  readReportLogo: ({ token }, context) => run(context, 'reports.logo', { path: context.files.pathOf(token) }),

  async prepareReport({ portfolioId }, context) {
    const { fingerprint, sections } = await currentContent(context, portfolioId);
    return { fingerprint, sections: sections.map(({ id }) => id) };
  },

  previewReport: async ({ portfolioId, template }, context) =>
    preview(context, assemble({ content: await currentContent(context, portfolioId), template }, new Date())),

  async exportReport({ portfolioId, template, format }, context) {
    const { name, issueAt } = await draftReport(context, portfolioId, template);
    return saveAs(context, name, format, (path) => issueAt(path, format));
  },

  listIssuedReports: ({ portfolioId }, { store }) => issuedReports(store, portfolioId),

  previewIssuedReport: ({ portfolioId, reportId }, context) =>
    preview(context, context.store.reports.model(portfolioId, reportId)),

  exportIssuedReport({ portfolioId, reportId, format }, context) {
    const model = context.store.reports.model(portfolioId, reportId);
    const issued = issuedReports(context.store, portfolioId).reports.find(({ id }) => id === reportId);
    if (!issued) throw damagedReport();
    const name = fileName(context, portfolioId, issued.asOf, issued.title);
    return saveAs(context, name, format, (path) => write(context, model, format, path));
  },

  deleteIssuedReport: ({ portfolioId, reportId }, { store }) => store.reports.remove(portfolioId, reportId),

  restoreReportInputs: (args, context) =>
    run(context, 'reports.restoreInputs', { ...args, location: context.store.location }),
};
