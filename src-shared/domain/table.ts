import { z } from 'zod';

/** `percent` cells are fractions, `date` cells ISO text, `money` cells amounts in the table's currency. */
export const VALUE_KINDS = ['text', 'date', 'money', 'percent', 'integer', 'number', 'pValue'] as const;
export type ValueKind = (typeof VALUE_KINDS)[number];

const columnSchema = z.object({
  label: z.string(),
  kind: z.enum(VALUE_KINDS),
  /** Decimal places, where the kind's own do not suit. */
  digits: z.number().int().min(0).max(12).optional(),
  /** One sentence that explains the term. */
  help: z.string().optional(),
});
export type Column = z.infer<typeof columnSchema>;

/** Text may stand in a column of any kind, as "not available" does. Null is an empty cell. */
const cellSchema = z.union([z.string(), z.number(), z.null()]);
export type Cell = z.infer<typeof cellSchema>;

/** The one model of a table: the screen, clipboard, terminal, Excel export and reports all draw it. */
export const tableSchema = z.object({
  title: z.string(),
  currency: z.string().optional(),
  notes: z.array(z.string()).optional(),
  columns: z.array(columnSchema).max(16_000),
  rows: z.array(z.array(cellSchema)).max(1_000_000),
  /** Stays last when the rows are sorted. */
  total: z.array(cellSchema).optional(),
});
export type Table = z.infer<typeof tableSchema>;

export const NOT_AVAILABLE = 'not available';
