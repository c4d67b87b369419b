import { z } from 'zod';
import { currencySchema } from './book.ts';
import { isoDateSchema } from './dates.ts';
import { reportTemplateSchema, SECTION_IDS, sectionIdSchema } from './report-template.ts';
import { confidenceSchema } from './settings.ts';
import { tableSchema, VALUE_KINDS } from './table.ts';

/**
 * A report is plain JSON that holds every word and figure, so it is drawn without the engine, the store
 * or today's prices. Every string is text, never markup. Raise the format when an older Tailmark could
 * not draw a new report, and go on reading the earlier formats.
 */
export const REPORT_FORMAT = 1;

const LONGEST_SERIES = 200_000;
const text = z.string().max(20_000);
const texts = z.array(text).max(50_000);
/** Days since 1970, from year 1 to year 9999. */
const day = z.number().min(-719_162).max(2_932_896);
const numbers = z.array(z.number()).max(LONGEST_SERIES);
/** Null leaves a gap. */
const gappedNumbers = z.array(z.number().nullable()).max(LONGEST_SERIES);

const toneSchema = z.enum(['good', 'warn', 'bad']);
export type Tone = z.infer<typeof toneSchema>;

function isLocale(locale: string): boolean {
  try {
    return Intl.getCanonicalLocales(locale).length === 1;
  } catch {
    return false;
  }
}

/** Only a real date may stand where one will be formatted. */
function hasSoundDates({ columns, rows, total }: z.infer<typeof tableSchema>): boolean {
  const sound = (value: unknown) =>
    typeof value === 'number'
      ? day.safeParse(value).success
      : typeof value !== 'string' ||
        !/^\d{4}-\d\d-\d\d$/.test(value) ||
        isoDateSchema.safeParse(value).success;
  return columns.every(
    ({ kind }, index) => kind !== 'date' || [...rows, total ?? []].every((row) => sound(row[index])),
  );
}

const reportTableSchema = tableSchema
  .extend({
    /** The row to stand out. */
    emphasis: z.number().int().optional(),
    /** Cells of that column with that text take the tone's colour. */
    verdicts: z
      .array(
        z.object({ column: z.number().int().min(0).max(1000), text: z.string().max(200), tone: toneSchema }),
      )
      .max(200)
      .optional(),
  })
  .refine(hasSoundDates, 'A table has an impossible date');
export type ReportTable = z.infer<typeof reportTableSchema>;

const axisSchema = z.object({
  label: text,
  kind: z.enum(VALUE_KINDS).exclude(['text']),
  log: z.boolean().optional(),
});

const plotChartSchema = z
  .object({
    type: z.literal('plot'),
    title: text,
    caption: text,
    x: axisSchema,
    y: axisSchema.refine(({ kind }) => kind !== 'date'),
    series: z
      .array(
        z.object({
          name: text,
          style: z.enum(['line', 'dashed', 'step', 'points', 'bars']),
          role: z.enum(['context', 'alert']).optional(),
          x: numbers,
          y: gappedNumbers,
        }),
      )
      .max(20),
    marks: z.array(z.object({ axis: z.enum(['x', 'y']), value: z.number(), label: text })).max(20),
  })
  .refine(
    ({ x, series }) => x.kind !== 'date' || series.every((each) => z.array(day).safeParse(each.x).success),
    'A chart has an impossible date',
  );
export type PlotChart = z.infer<typeof plotChartSchema>;

/** Horizontal bars of money, the first at the top. */
const barChartSchema = z.object({
  type: z.literal('bars'),
  title: text,
  caption: text,
  bars: z
    .array(z.object({ name: text, value: z.number(), role: z.enum(['main', 'context', 'relief']) }))
    .max(100),
});
export type BarChart = z.infer<typeof barChartSchema>;

const chartSchema = z.discriminatedUnion('type', [plotChartSchema, barChartSchema]);
export type ReportChart = z.infer<typeof chartSchema>;

const blockSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('text'), text }),
  z.object({ type: z.literal('list'), title: text, items: texts }),
  z.object({ type: z.literal('table'), table: reportTableSchema }),
  plotChartSchema,
  barChartSchema,
]);
export type Block = z.infer<typeof blockSchema>;

const slideSchema = z.object({
  chart: chartSchema.nullable(),
  table: reportTableSchema.nullable(),
  note: text,
});

/** One subject, at the three depths that a page, a workbook and a slide have room for. */
const sectionSchema = z.object({
  id: sectionIdSchema,
  /** One short sentence: it leads the page and is the slide's title. */
  finding: text,
  blocks: z.array(blockSchema).max(100),
  sheets: z.array(z.object({ name: text, table: reportTableSchema })).max(20),
  slide: slideSchema.nullable(),
});
export type Section = z.infer<typeof sectionSchema>;

const keyFigureSchema = z.object({
  label: text,
  /** As it is shown. */
  text,
  detail: text,
  tone: toneSchema.nullable(),
  /** The numbers behind the text, for the workbook. `share` is of the book's value, or of the limit. */
  amount: z.number().nullable(),
  share: z.number().nullable(),
});
export type KeyFigure = z.infer<typeof keyFigureSchema>;

const summarySchema = z.object({
  finding: text,
  figures: z.array(keyFigureSchema).max(6),
  sentences: z.array(text).max(4),
  /** What a reader must know about the data before trusting page one. */
  caution: text.nullable(),
  contributors: reportTableSchema.nullable(),
  chart: plotChartSchema.nullable(),
  /** The settings in one line. */
  basis: text,
  assumptions: z.array(text).max(20),
  /** Slides about page one's own subjects, for a deck that the chosen sections would leave too short. */
  exhibits: z
    .array(z.object({ id: sectionIdSchema, finding: text, slide: slideSchema }))
    .max(SECTION_IDS.length),
});
export type Summary = z.infer<typeof summarySchema>;

const riskSchema = z.object({ var: z.number().nullable(), es: z.number().nullable() });

/** The window's scenario P&L, and what the engine made of it, for the workbook to check with formulas. */
const auditSchema = z.object({
  confidence: confidenceSchema,
  /** The figures are one-day figures times the root of this. */
  horizon: z.number().int().min(1),
  quantile: z.enum(['nearest-rank', 'excel-inc', 'excel-exc', 'midpoint']),
  zeroMean: z.boolean(),
  days: z.array(day).max(LONGEST_SERIES),
  pnl: numbers.min(1),
  historical: riskSchema,
  normal: riskSchema,
  notes: texts,
});
export type Audit = z.infer<typeof auditSchema>;

/** The headline method's backtest. */
const dailySchema = z.object({
  label: text,
  days: z.array(day).max(LONGEST_SERIES),
  pnl: numbers.min(1),
  var: gappedNumbers,
  es: gappedNumbers,
  exceptions: z.number().int(),
});
export type Daily = z.infer<typeof dailySchema>;

/** All that follows from the book and its settings, whatever the template. */
const contentSchema = z.object({
  portfolio: text,
  invented: z.boolean(),
  asOf: isoDateSchema,
  base: currencySchema,
  locale: z.string().max(100).refine(isLocale),
  version: z.string().max(100),
  seed: z.number().int(),
  /** SHA-256 of the inputs. */
  fingerprint: z.string().regex(/^[0-9a-f]{64}$/),
  headline: riskSchema.extend({ method: text, label: text, confidence: confidenceSchema }),
  summary: summarySchema,
  sections: z.array(sectionSchema).max(SECTION_IDS.length),
  audit: auditSchema,
  daily: dailySchema.nullable(),
});
export type ReportContent = z.infer<typeof contentSchema>;

export const reportSchema = contentSchema.extend({
  format: z.literal(REPORT_FORMAT),
  issuedAt: z.iso.datetime(),
  /** The issuer's calendar date, which a reader in another time zone must see too. */
  issuedOn: isoDateSchema,
  template: reportTemplateSchema,
});
export type Report = z.infer<typeof reportSchema>;

/** A line of the list of issued reports. */
export const issuedSummarySchema = reportSchema
  .pick({ asOf: true, base: true, fingerprint: true, headline: true })
  .extend({
    title: text,
    /** Equal for reports that differ only in when they were issued. */
    digest: z.string().max(64),
  });
export type IssuedReport = z.infer<typeof issuedSummarySchema> & { id: number; issuedAt: string };

/** An issued report as the store and portfolio files keep it. */
export interface ReportRow {
  issuedAt: string;
  /** JSON, of `issuedSummarySchema` and of `reportSchema`. */
  summary: string;
  model: string;
  /** What the report was calculated from, compressed. */
  inputs: Uint8Array;
}
