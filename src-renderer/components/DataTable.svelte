<!-- Any table: it sorts, takes the arrow keys, and draws only the rows in view. Row indices are the table's own. -->
<script lang="ts" module>
  import type { Snippet } from 'svelte';
  import type { Table } from '#shared/domain/table.ts';

  export interface DataTableProps {
    table: Table;
    /** The height in pixels beyond which it scrolls. */
    maxHeight?: number;
    /** Draws a cell in place of its formatted `text`. */
    cell?: Snippet<[{ row: number; column: number; text: string }]>;
    /** Pixels by column index, for columns that `cell` draws wider than their text. */
    widths?: Record<number, number>;
    /** The column that takes all spare width, which is otherwise shared out. */
    stretch?: number;
    /** Columns left to the copy and the export. */
    hidden?: number[];
    /** A heading over each run of rows, shown until the user sorts. */
    groupOf?: (row: number) => string;
    selected?: number | null;
    /** A click on a row, or Enter. */
    onopen?: (row: number) => void;
  }
</script>

<script lang="ts">
  import { tick } from 'svelte';
  import { withMoneyDigits } from '#shared/format.ts';
  import { explain } from '../lib/explain.ts';
  import { format } from '../lib/format.ts';
  import { columnWidth, sortedOrder, type Sort } from '../lib/table-layout.ts';

  const ROW_HEIGHT = 29;
  const SPARE_ROWS = 12;

  const {
    table,
    maxHeight = 520,
    cell,
    widths = {},
    hidden = [],
    stretch,
    groupOf,
    selected = null,
    onopen,
  }: DataTableProps = $props();

  let chosenSort = $state<Sort | null>(null);
  let scrollTop = $state(0);
  let focused = $state(-1);
  let viewport: HTMLElement;
  let viewportWidth = $state(0);

  const sort = $derived(chosenSort && chosenSort.column < table.columns.length ? chosenSort : null);
  const everyRow = $derived(table.total ? [...table.rows, table.total] : table.rows);
  const columns = $derived(
    withMoneyDigits(table.columns, table.rows)
      .map((column, index) => ({
        ...column,
        index,
        width: widths[index] ?? columnWidth(column, index, everyRow),
      }))
      .filter(({ index }) => !hidden.includes(index)),
  );
  const order = $derived(sortedOrder(table, sort));
  /** A row's index, or a group's heading. */
  const lines = $derived<(number | string)[]>(
    groupOf && !sort
      ? order.flatMap((row) => (row > 0 && groupOf(row) === groupOf(row - 1) ? [row] : [groupOf(row), row]))
      : order,
  );
  const capacity = $derived(Math.ceil(maxHeight / ROW_HEIGHT) + 2 * SPARE_ROWS);
  const first = $derived(
    Math.max(0, Math.min(Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS, lines.length - capacity)),
  );
  const visible = $derived(lines.slice(first, first + capacity));
  const leastWidth = $derived(columns.reduce((sum, { width }) => sum + width, 0));
  /** A table that needs no scrolling of its own keeps its header in view as the page scrolls. */
  const fits = $derived(leastWidth <= viewportWidth && (lines.length + 3) * ROW_HEIGHT <= maxHeight);
  const tabStop = $derived(
    visible.includes(focused) ? focused : visible.find((line) => typeof line === 'number'),
  );

  /** The table in the order shown. */
  export function sorted(): Table {
    return { ...table, rows: order.map((row) => table.rows[row]) };
  }

  function sortBy(column: number) {
    const descendingFirst = table.columns[column].kind !== 'text';
    if (sort?.column !== column) chosenSort = { column, descending: descendingFirst };
    else chosenSort = sort.descending === descendingFirst ? { column, descending: !descendingFirst } : null;
  }

  async function onkeydown(event: KeyboardEvent, row: number) {
    if (event.target !== event.currentTarget) return;
    const page = Math.floor(maxHeight / ROW_HEIGHT) - 2;
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity }[
      event.key
    ];
    if (step === undefined && event.key !== 'Enter') return;
    event.preventDefault();
    if (step === undefined) return onopen?.(row);
    focused = order[Math.max(0, Math.min(order.length - 1, order.indexOf(row) + step))];
    if (!visible.includes(focused)) scrollTop = viewport.scrollTop = lines.indexOf(focused) * ROW_HEIGHT;
    await tick();
    viewport.querySelector<HTMLElement>(`[data-row="${focused}"]`)?.focus();
  }

  function onclick(event: MouseEvent, row: number) {
    if (!(event.target as Element).closest('button, input, select, label')) onopen?.(row);
  }
</script>

{#snippet spacer(rows: number)}
  {#if rows > 0}<tr aria-hidden="true" style:height="{rows * ROW_HEIGHT}px"></tr>{/if}
{/snippet}

<div
  class="viewport"
  class:fits
  bind:this={viewport}
  bind:offsetWidth={viewportWidth}
  style:max-height="{maxHeight}px"
  onscroll={() => (scrollTop = viewport.scrollTop)}
>
  <table aria-label={table.title} style:min-width="{leastWidth}px" style:--row-height="{ROW_HEIGHT}px">
    <thead>
      <tr>
        {#each columns as column (column.index)}
          {@const direction =
            sort?.column === column.index ? (sort.descending ? 'descending' : 'ascending') : undefined}
          <th
            scope="col"
            class={column.kind}
            style:width={column.index === stretch ? undefined : `${column.width}px`}
            aria-sort={direction}
          >
            <button
              class:explained={column.help}
              {@attach explain(column.help)}
              onclick={() => sortBy(column.index)}
            >
              {column.label}{#if direction}<span aria-hidden="true">
                  &nbsp;{sort?.descending ? '↓' : '↑'}
                </span>{/if}
            </button>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {@render spacer(first)}
      {#each visible as line, offset (typeof line === 'number' ? line : `heading ${first + offset}`)}
        {#if typeof line === 'string'}
          <tr class="group"><th scope="colgroup" colspan={columns.length} class="text">{line}</th></tr>
        {:else}
          <tr
            data-row={line}
            tabindex={line === tabStop ? 0 : -1}
            class:openable={onopen}
            aria-current={line === selected ? 'true' : undefined}
            onclick={(event) => onclick(event, line)}
            onkeydown={(event) => onkeydown(event, line)}
            onfocus={() => (focused = line)}
          >
            {#each columns as column (column.index)}
              {@const value = table.rows[line][column.index] ?? null}
              {@const text = format.cell(value, column)}
              <td
                class={column.kind}
                class:muted={typeof value === 'string' && column.kind !== 'text' && column.kind !== 'date'}
                title={text.length > 24 ? text : undefined}
              >
                {#if cell}{@render cell({ row: line, column: column.index, text })}{:else}{text}{/if}
              </td>
            {/each}
          </tr>
        {/if}
      {/each}
      {@render spacer(lines.length - first - visible.length)}
    </tbody>
    {#if table.total}
      <tfoot>
        <tr>
          {#each columns as column (column.index)}
            <td class={column.kind}>{format.cell(table.total[column.index] ?? null, column)}</td>
          {/each}
        </tr>
      </tfoot>
    {/if}
  </table>
</div>

<style>
  .viewport {
    position: relative;
    flex: none;
    overflow: auto;
    overflow-anchor: none;
    scroll-padding: 44px 0 32px;
  }
  .fits {
    overflow: visible;
  }
  .fits tfoot td {
    position: static;
  }
  table {
    width: 100%;
    border-spacing: 0;
    table-layout: fixed;
  }
  th,
  td {
    padding: 0 7px;
    border-bottom: 1px solid var(--border);
    text-align: right;
  }
  td,
  .group th {
    height: var(--row-height);
    overflow: hidden;
    white-space: nowrap;
    text-overflow: ellipsis;
  }
  td:not(.text) {
    font-variant-numeric: tabular-nums;
  }
  td :global(:is(input, select, button)) {
    min-height: 24px !important;
    padding-block: 0 !important;
  }
  .text,
  .date {
    text-align: left;
  }
  thead th {
    position: sticky;
    top: 0;
    z-index: 1;
    border-color: var(--control-border);
    background: var(--surface);
    vertical-align: bottom;
  }
  thead button,
  thead button:hover:enabled {
    display: block;
    width: 100%;
    min-height: 24px;
    padding: 4px 0;
    border: 0;
    background: none;
    color: var(--muted);
    font-size: 12px;
    line-height: 1.25;
    text-align: inherit;
    white-space: normal;
    outline-offset: -2px;
  }
  .explained {
    text-decoration: underline dotted var(--control-border);
    text-underline-offset: 3px;
  }
  .group th {
    background: var(--raised);
    color: var(--muted);
    font-size: 12px;
    font-weight: 600;
  }
  tr {
    outline-offset: -2px;
  }
  .openable {
    cursor: pointer;
  }
  tr[data-row]:hover {
    background: var(--raised);
  }
  tr[data-row][aria-current] {
    background: var(--accent-wash);
  }
  tfoot td {
    position: sticky;
    bottom: 0;
    border-top: 1px solid var(--control-border);
    border-bottom: 0;
    background: var(--surface);
    font-weight: 600;
  }
</style>
