<script lang="ts">
  import type { ImportRecord } from '#shared/domain/import-preview.ts';
  import { plural } from '#shared/format.ts';
  import Card from '../../components/Card.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { call } from '../../lib/api.ts';
  import { format } from '../../lib/format.ts';
  import { liveJob } from '../../lib/job.svelte.ts';
  import { attempt } from '../../lib/toasts.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import { undoImport } from './undo.ts';

  const MOST_NAMED = 3;

  const imports = liveJob(() => call('listImports', workspace.args));
  let doubted = $state<ImportRecord | null>(null);

  const timeOf = (instant: string) =>
    new Date(instant).toLocaleString(format.locale, { dateStyle: 'medium', timeStyle: 'short' });
  const filesOf = (files: string[]) =>
    files.slice(0, MOST_NAMED).join(', ') +
    (files.length > MOST_NAMED ? ` and ${format.integer(files.length - MOST_NAMED)} more` : '');

  function undo() {
    const record = doubted;
    doubted = null;
    if (record) void attempt(() => undoImport(workspace.portfolioId, record));
  }
</script>

{#if imports.value?.length}
  <Card title="Earlier imports" caption="Into {workspace.portfolio.name}, the latest first.">
    <ul>
      {#each imports.value as record (record.id)}
        <li class="row">
          <span class="muted figure time">{timeOf(record.importedAt)}</span>
          <span class="grow">
            {format.datesIn(record.summary)} <span class="muted">from {filesOf(record.files)}</span>
          </span>
          {#if record.canUndo}<button class="small" onclick={() => (doubted = record)}>Undo…</button>{/if}
        </li>
      {/each}
    </ul>
  </Card>
{/if}

{#if doubted}
  <Dialog title="Undo this import?" onclose={() => (doubted = null)}>
    <p>
      {#if doubted.createdPortfolio}
        This import made {workspace.portfolio.name}, so undoing it deletes the portfolio. You can restore it
        from the deleted portfolios.
      {:else}
        Prices, rates and positions go back to what they were before it. Edits that you have made since to the
        positions it brought are lost with them.
      {/if}
    </p>
    {#if doubted.others > 0}<p>
        It is undone in the {plural(doubted.others, 'other portfolio')} that it reached too.
      </p>{/if}
    {#snippet actions()}
      <button onclick={() => (doubted = null)}>Cancel</button>
      <button class="primary" onclick={undo}>Undo the import</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  ul {
    padding: 0;
  }
  li {
    min-height: 35px;
    padding: 5px 0;
    border-top: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
  .time {
    width: 150px;
  }
</style>
