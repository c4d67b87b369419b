import type { Position } from '#shared/domain/book.ts';
import { columnName } from '#shared/domain/imported.ts';
import { isBalance } from '../../engine/instruments/registry.ts';
import { majorUnit } from '../labels/currencies.ts';
import { isBaseCurrencyLabel } from '../labels/position-labels.ts';
import { quoted } from '../labels/words.ts';
import type { Source } from '../source.ts';
import type { Line } from './lines.ts';

/** Where a value is all that sizes a position, nothing else checks what its column means. */
export function checkValueColumn({ cells, notes }: Source, read: { line: Line; position: Position }[]): void {
  const byValue = read.filter(
    ({ position }) => position.sizedBy === 'value' && !isBalance(position) && position.valueCurrency === null,
  );
  const column = byValue.at(0)?.line.from.value;
  if (!column || column.rank < 0) return;
  const cell = cells.grid.address(byValue[0].line.row, column.column);

  const isBareAmount = /^(amount|balance)$/i.test(column.label);
  if (isBareAmount && byValue.every(({ line }) => /^-?[\d, ']+$/.test(cells.text(line.row, column.column)))) {
    const letter = columnName(column.column);
    const given = notes.correction.columns ?? [];
    notes.ask(
      {
        code: 'amount-or-quantity',
        cell,
        message: `The whole numbers under ${quoted(column.label)} may be quantities or money.`,
        remedy: `Label the column Quantity or Market Value, or use --columns ${letter}=quantity or --columns ${letter}=value.`,
      },
      [
        {
          label: 'Quantities',
          correction: { columns: [...given, { column: column.column, role: 'quantity' }] },
        },
        {
          label: 'Market values',
          correction: { columns: [...given, { column: column.column, role: 'value' }] },
        },
      ],
    );
  }

  const currencies = new Set(
    byValue.flatMap(({ position }) => (position.currency ? majorUnit(position.currency) : [])),
  );
  if (currencies.size > 1 && !isBaseCurrencyLabel(column.label)) {
    notes.warn({
      code: 'value-currency-assumed',
      cell,
      message: `The positions are in several currencies, and ${quoted(column.label)} does not say which its values are in. They were taken to be in the base currency.`,
      remedy: 'If each is in its own currency, label the column Local Market Value.',
    });
  }
}
