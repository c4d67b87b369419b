<!-- Deleted portfolios, to restore or to erase for good. Shows nothing where there are none. -->
<script lang="ts">
  import type { RemovedPortfolio } from '#shared/domain/portfolio.ts';
  import Dialog from '../../components/Dialog.svelte';
  import { call } from '../../lib/api.ts';
  import { format } from '../../lib/format.ts';
  import { liveJob } from '../../lib/job.svelte.ts';
  import { attempt } from '../../lib/toasts.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import { restorePortfolio } from './manage.ts';

  const deleted = liveJob(
    () => {
      void workspace.portfolios;
      return call('listDeletedPortfolios');
    },
    { keep: true },
  );
  let erasing = $state.raw<RemovedPortfolio | null>(null);

  async function erase({ id }: RemovedPortfolio) {
    erasing = null;
    await call('erasePortfolio', { portfolioId: id });
    await workspace.refresh();
  }

  function localDate(timestamp: string): string {
    const time = new Date(timestamp);
    return format.date(
      new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 10),
    );
  }
</script>

{#if deleted.value?.length}
  <details>
    <summary class="muted">Deleted portfolios ({deleted.value.length})</summary>
    <ul>
      {#each deleted.value as portfolio (portfolio.id)}
        {@const { id, name, deletedAt } = portfolio}
        <li class="row">
          <span class="grow">{name} <span class="note">deleted {localDate(deletedAt)}</span></span>
          <button
            class="small"
            aria-label="Restore {name}"
            onclick={() => attempt(() => restorePortfolio(id))}
          >
            Restore
          </button>
          <button class="small danger" aria-label="Erase {name}" onclick={() => (erasing = portfolio)}>
            Erase…
          </button>
        </li>
      {/each}
    </ul>
  </details>
{/if}

{#if erasing}
  {@const portfolio = erasing}
  <Dialog title="Erase {portfolio.name}?" onclose={() => (erasing = null)}>
    <p>
      Its positions, prices, results and the record of its reports are removed for good. Files that you saved
      from it, and earlier backups, are not touched.
    </p>
    {#snippet actions()}
      <button onclick={() => (erasing = null)}>Cancel</button>
      <button class="danger" onclick={() => attempt(() => erase(portfolio))}>Erase for good</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  summary {
    width: fit-content;
    cursor: pointer;
  }
  ul {
    max-width: 640px;
    padding: 0;
  }
  li {
    padding: 5px 0;
    border-bottom: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
</style>
