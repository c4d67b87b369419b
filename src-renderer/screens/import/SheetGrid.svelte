<!-- A sheet's first cells as the file has them, under what each column was read as. -->
<script lang="ts">
  import type { ColumnRole } from '#shared/domain/corrections.ts';
  import { columnName, type SheetReport } from '#shared/domain/imported.ts';
  import { format } from '../../lib/format.ts';
  import { draft } from './draft.svelte.ts';
  import { ROLE_LABELS } from './wording.ts';

  const USES = { header: 'Header', read: 'Read', 'left-out': 'Left out' };
  /** A table of positions has one column of each of these, so that naming another frees the first. */
  const SINGLE: ColumnRole[] = [
    'id',
    'name',
    'quantity',
    'value',
    'weight',
    'currency',
    'type',
    'side',
    'notional',
    'multiplier',
  ];

  const { sheet, faults }: { sheet: SheetReport; faults: string[] } = $props();
  const lastRow = $derived(sheet.preview.at(-1)?.row ?? 0);

  function assign(column: number, role: ColumnRole) {
    const isFreed = (other: ColumnRole) => other === role && SINGLE.includes(role);
    const others = (sheet.correction.columns ?? []).filter(
      (each) => each.column !== column && !isFreed(each.role),
    );
    draft.correct([sheet], { columns: [...others, { column, role }] });
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="scroll" tabindex="0" role="group" aria-label="The first rows">
  <table class="figure">
    <thead>
      <tr>
        <th scope="col">Row</th>
        <th scope="col">Use</th>
        {#each sheet.roles as role, column (column)}
          <th scope="col">
            <span class="note">{columnName(column)}</span>
            <select
              aria-label="Column {columnName(column)}"
              class:used={role !== 'ignore'}
              value={role}
              onchange={({ currentTarget }) => assign(column, currentTarget.value as ColumnRole)}
            >
              {#each Object.entries(ROLE_LABELS) as [value, label] (value)}<option {value}>
                  {label}
                </option>{/each}
            </select>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each sheet.preview as { row, cells, use } (row)}
        <tr class={use}>
          <th scope="row">{row}</th>
          <td class="note">{USES[use]}</td>
          {#each cells as text, column (column)}
            <td
              class:muted={sheet.roles[column] === 'ignore'}
              class:fault={faults.includes(`${columnName(column)}${row}`)}
            >
              {text}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
{#if lastRow + 1 < sheet.rowCount || sheet.roles.length < sheet.columnCount}
  <p class="note">
    The start of {format.integer(sheet.rowCount)} rows and {format.integer(sheet.columnCount)} columns.
  </p>
{/if}

<style>
  .scroll {
    flex: none;
    max-height: 330px;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: 6px;
  }
  table {
    border-spacing: 0;
    min-width: 100%;
  }
  th,
  td {
    max-width: 260px;
    padding: 3px 10px;
    overflow: hidden;
    border-bottom: 1px solid var(--border);
    font-weight: 400;
    text-align: left;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  thead th {
    position: sticky;
    top: 0;
    background: var(--raised);
  }
  tr > :nth-child(-n + 2) {
    width: 1%;
    color: var(--muted);
  }
  select {
    min-height: 26px;
    padding: 0 4px;
    color: var(--muted);
  }
  select.used {
    border-color: var(--accent);
    color: var(--text);
    font-weight: 600;
  }
  .header td {
    background: var(--accent-wash);
    font-weight: 600;
  }
  .left-out td {
    color: var(--muted);
    font-style: italic;
  }
  td.fault {
    outline: 2px solid var(--bad);
    outline-offset: -2px;
  }
</style>
