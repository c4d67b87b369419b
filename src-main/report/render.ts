import type { ReportFormat } from '#shared/domain/report-template.ts';
import type { Report } from '#shared/domain/report.ts';

/** Each writer brings a large library, so it is loaded only when it is wanted. */
export async function renderPage(report: Report, options?: { preview: boolean }): Promise<string> {
  return (await import('./html/page.ts')).reportPage(report, options);
}

export async function renderOfficeFile(
  report: Report,
  format: Exclude<ReportFormat, 'pdf'>,
): Promise<Uint8Array> {
  if (format === 'pptx') return (await import('./pptx/deck.ts')).reportDeck(report);
  return (await import('./xlsx/report-workbook.ts')).reportWorkbook(report);
}
