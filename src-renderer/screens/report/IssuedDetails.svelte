<script lang="ts">
  import { shortFingerprint, type IssuedReport } from '#shared/domain/report.ts';
  import { NOT_AVAILABLE } from '#shared/domain/table.ts';
  import Dialog from '../../components/Dialog.svelte';
  import { call } from '../../lib/api.ts';
  import { format } from '../../lib/format.ts';
  import { attempt, toasts } from '../../lib/toasts.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';

  interface Props {
    report: IssuedReport;
    /** Of today's inputs, where it is known. */
    fingerprint: string | null;
    ondeleted: () => void;
  }

  const { report, fingerprint, ondeleted }: Props = $props();
  const args = $derived({ portfolioId: workspace.portfolioId, reportId: report.id });
  const money = (amount: number | null) =>
    amount === null ? NOT_AVAILABLE : format.money(amount, report.base);
  const facts = $derived([
    ['Issued', format.time(report.issuedAt)],
    ['As of', format.date(report.asOf)],
    ['Method', report.headline.label],
    [`${format.level(report.headline.confidence)} VaR`, money(report.headline.var)],
    [`${format.level(report.headline.confidence)} ES`, money(report.headline.es)],
    ['Inputs', shortFingerprint(report.fingerprint)],
  ]);
  let confirming = $state(false);
  let restoring = $state(false);

  async function restore() {
    restoring = true;
    const portfolioId = await attempt(() => call('restoreReportInputs', args));
    restoring = false;
    if (portfolioId === undefined) return;
    await workspace.open(portfolioId);
    toasts.show('The report’s inputs are open as a new portfolio.');
  }

  async function remove() {
    confirming = false;
    await call('deleteIssuedReport', args);
    ondeleted();
  }
</script>

<div class="stack">
  <dl>
    {#each facts as [term, value] (term)}
      <dt class="muted">{term}</dt>
      <dd class="figure">{value}</dd>
    {/each}
  </dl>
  <p>
    This report is kept exactly as it was issued.
    {#if fingerprint === report.fingerprint}
      Today’s inputs are the same.
    {:else if fingerprint !== null}
      The positions, prices or settings have changed since.
    {/if}
  </p>
  <button disabled={restoring} onclick={restore}>Open its inputs as a portfolio</button>
  <button class="danger" onclick={() => (confirming = true)}>Delete this report…</button>
</div>

{#if confirming}
  <Dialog title="Delete this issued report?" onclose={() => (confirming = false)}>
    <p>
      The report as of {format.date(report.asOf)} and the inputs kept with it will be gone for good. Files that
      you exported are not touched.
    </p>
    {#snippet actions()}
      <button onclick={() => (confirming = false)}>Keep it</button>
      <button class="danger" onclick={() => attempt(remove)}>Delete</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 4px 12px;
  }
  dd {
    overflow-wrap: anywhere;
  }
</style>
