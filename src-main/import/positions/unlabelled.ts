import { columnName } from '#shared/domain/imported.ts';
import { quoted } from '../labels/words.ts';
import type { Source } from '../source.ts';
import type { IsKnown } from './lines.ts';

const SAMPLE_ROWS = 100;

/** Instruments with figures beside them, under no label that we know: only the user can say what the figures are. */
export function askAboutUnlabelled({ cells, notes }: Source, isKnown: IsKnown): void {
  const found = Array.from({ length: SAMPLE_ROWS }, (_, row) => {
    const columns = cells.filled(row, 0, 40);
    const id = columns.find((column) => isKnown(cells.text(row, column)));
    const size = columns.find((column) => column !== id && cells.look(row, column) === 'number');
    return id === undefined || size === undefined ? null : { row, id, size };
  }).filter((line) => line !== null);
  if (found.length === 0) return;
  const [{ row, id, size }] = found;
  const labels = { quantity: 'Quantities', value: 'Market values', weight: 'Weights' };
  notes.ask(
    {
      code: 'unlabelled-positions',
      cell: cells.grid.address(row, size),
      message: `This looks like a list of positions, but no label says what ${quoted(cells.text(row, size))} beside ${cells.text(row, id)} is: a quantity, a value or a weight.`,
      remedy: `Label the column, or say what it is, as in --columns ${columnName(id)}=id,${columnName(size)}=quantity.`,
    },
    [
      ...(['quantity', 'value', 'weight'] as const).map((role) => ({
        label: labels[role],
        correction: {
          columns: [
            { column: id, role: 'id' as const },
            { column: size, role },
          ],
        },
      })),
      { label: 'Pass this sheet over', correction: { use: false } },
    ],
  );
}
