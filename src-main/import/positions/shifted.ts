import { cashLine } from '../labels/cash-names.ts';
import { namesTotal } from '../labels/position-labels.ts';
import { quoted } from '../labels/words.ts';
import type { Source } from '../source.ts';
import { decimalMarkOf } from '../values/number-column.ts';
import { amountText } from './amounts.ts';
import { columnsAs, type Column } from './header.ts';
import { hasFigures, labelOf, type Line } from './lines.ts';
import type { PositionTable } from './locate.ts';

const markOf = (source: Source, { column }: Column, lines: Line[]) =>
  decimalMarkOf(
    source,
    source.cells,
    column,
    lines.map(({ row }) => row),
  );

/**
 * Brokers write a cash row with fewer fields, so that its amount falls under the wrong label. Where such a row
 * has one amount, that is its value.
 */
export function withShiftedCash(source: Source, table: PositionTable, lines: Line[]): Line[] {
  const { cells, notes } = source;
  const [values] = columnsAs(table.columns, 'value');
  return lines.map((line) => {
    if (line.value || line.quantity || line.isKnown || !values || !cashLine(labelOf(line))) return line;
    const amounts = strayFigures(source, table, line);
    if (amounts.length !== 1) return line;
    const [{ column, label }] = amounts;
    const value = cells.number(line.row, column, markOf(source, values, lines));
    if (Number.isNaN(value) || (line.price !== null && [1, 100].includes(value))) return line;
    notes.warn({
      code: 'shifted-amount',
      cell: cells.grid.address(line.row, column),
      message: `${quoted(labelOf(line))} has its amount, ${amountText(value)}, under ${label ? quoted(label) : 'no label'}. It was read as cash of that value.`,
    });
    return { ...line, value, price: null, weight: null, fault: null, from: { value: values } };
  });
}

/** A total that is written as a label and an amount, whatever the columns above them are. */
export function withShiftedTotals(source: Source, table: PositionTable, lines: Line[]): Line[] {
  const { cells } = source;
  const [values] = columnsAs(table.columns, 'value');
  return lines.map((line) => {
    if (!values || hasFigures(line) || !line.words.some((text) => namesTotal(text) === 'surely')) return line;
    const [amount, ...others] = table.columns.filter(
      ({ column }) => cells.look(line.row, column) === 'number',
    );
    if (others.length > 0 || !['id', 'name', 'type', 'currency'].includes(amount?.role ?? '')) return line;
    const value = cells.number(line.row, amount.column, markOf(source, values, lines));
    return Number.isNaN(value) ? line : { ...line, id: '', value, fault: null, from: { value: amount } };
  });
}

/** The columns in which a line has an amount other than zero, whatever their labels say. */
export function strayFigures({ cells }: Source, table: PositionTable, { row }: Line): Column[] {
  return table.columns.filter(
    ({ column, role, label }) =>
      role !== 'id' &&
      role !== 'name' &&
      !/account|konto|\b(no|nr|number|rate)\b/i.test(label) &&
      cells.look(row, column) === 'number' &&
      !cells.isPercent(row, column) &&
      /[1-9]/.test(cells.text(row, column)),
  );
}
