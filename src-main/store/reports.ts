import { Refusal } from '#shared/domain/findings.ts';
import {
  DEFAULT_TEMPLATE,
  reportTemplateSchema,
  type ReportTemplate,
} from '#shared/domain/report-template.ts';
import type { ReportRow } from '#shared/domain/report.ts';
import type { Database } from './database.ts';
import type { DocumentType } from './documents.ts';

export const REPORT_TEMPLATE: DocumentType<ReportTemplate> = {
  name: 'report-template',
  schema: reportTemplateSchema,
  initial: DEFAULT_TEMPLATE,
};

/** Issued reports. A row is never changed, and may have come from another computer: check it on reading. */
export function reportRepository(database: Database) {
  function column<T>(name: 'model' | 'inputs', portfolioId: number, id: number): T {
    const query = `SELECT ${name} FROM reports WHERE portfolio_id = ? AND id = ?`;
    const value = database.prepare<[number, number], T>(query).pluck().get(portfolioId, id);
    if (value === undefined)
      throw new Refusal({ code: 'no-report', message: 'That report has been deleted.' });
    return value;
  }

  return {
    /** The latest first. */
    summaries: (portfolioId: number) =>
      database
        .prepare<[number], Pick<ReportRow, 'issuedAt' | 'summary'> & { id: number }>(
          'SELECT id, issued_at AS issuedAt, summary FROM reports WHERE portfolio_id = ? ORDER BY id DESC',
        )
        .all(portfolioId),
    model: (portfolioId: number, id: number) => column<string>('model', portfolioId, id),
    inputs: (portfolioId: number, id: number) => column<Uint8Array>('inputs', portfolioId, id),
    /** The earliest first. */
    rows: (portfolioId: number) =>
      database
        .prepare<[number], ReportRow>(
          'SELECT issued_at AS issuedAt, summary, model, inputs FROM reports WHERE portfolio_id = ? ORDER BY id',
        )
        .all(portfolioId),
    addRow(portfolioId: number, { issuedAt, summary, model, inputs }: ReportRow): number {
      const insert =
        'INSERT INTO reports (portfolio_id, issued_at, summary, model, inputs) VALUES (?, ?, ?, ?, ?)';
      return Number(
        database.prepare(insert).run(portfolioId, issuedAt, summary, model, inputs).lastInsertRowid,
      );
    },
    remove(portfolioId: number, id: number): void {
      database.prepare('DELETE FROM reports WHERE portfolio_id = ? AND id = ?').run(portfolioId, id);
    },
  };
}
