import type { LabSample } from '../domain/lab.ts';
import { NOT_AVAILABLE, type Cell, type Table } from '../domain/table.ts';
import { english } from '../format.ts';
import { adfText, jarqueBeraText, kurtosisText, sampleText, skewnessText } from '../words/lab.ts';

export function summaryTable(sample: LabSample, format = english): Table {
  const { summary } = sample;
  const { skewness, kurtosis, jarqueBera, adf } = summary;
  const shape = (label: string, value: number | null, text: (value: number) => string): Cell[] =>
    value === null
      ? [label, NOT_AVAILABLE, null, 'The values do not vary.']
      : [label, value, null, text(value)];
  const level = (label: string, value: number, text: string): Cell[] =>
    sample.currency === null ? [`${label}, %`, 100 * value, null, text] : [label, value, null, text];
  return {
    title: 'Descriptive statistics',
    currency: sample.currency ?? undefined,
    notes: [`${sampleText(sample, format)}.`, ...sample.book.choices],
    columns: [
      { label: 'Statistic', kind: 'text' },
      { label: 'Value', kind: 'number' },
      { label: 'p-value', kind: 'pValue', help: 'Below 0.05, the test rejects what it assumes.' },
      { label: 'What it means', kind: 'text' },
    ],
    rows: [
      level('Mean', summary.mean, 'The result of the average day.'),
      level('Median', summary.median, 'Half of the days were worse than this, and half better.'),
      level(
        'Standard deviation',
        summary.sd,
        'How far a typical day is from the mean: the daily volatility.',
      ),
      level('Minimum', summary.minimum, 'The worst day.'),
      level('Maximum', summary.maximum, 'The best day.'),
      shape('Skewness', skewness, skewnessText),
      shape('Kurtosis', kurtosis, kurtosisText),
      [
        'Unchanged days',
        summary.unchanged,
        null,
        'Many days of exactly zero point to holidays or stale prices, and sharpen a fitted peak.',
      ],
      ['Jarque-Bera', jarqueBera.statistic ?? NOT_AVAILABLE, jarqueBera.pValue, jarqueBeraText(summary)],
      [
        `Augmented Dickey-Fuller${adf.lags === null ? '' : `, lag order ${adf.lags}`}`,
        adf.statistic ?? NOT_AVAILABLE,
        adf.pValue,
        adfText(summary),
      ],
    ],
  };
}
