<script lang="ts">
  import { distinctBestFamilies, rankFamilies } from '#shared/domain/lab-ranking.ts';
  import { isFitted } from '#shared/domain/lab.ts';
  import { fitRemarks, RANKING_COLUMNS, rankingTable } from '#shared/tables/lab-ranking.ts';
  import { labTables } from '#shared/tables/lab.ts';
  import {
    bestFitSentence,
    bodyNotTailFamily,
    bodyNotTailSentence,
    CRITERION_WORDS,
    ratioVerdict,
  } from '#shared/words/lab.ts';
  import Badge from '../../components/Badge.svelte';
  import Empty from '../../components/Empty.svelte';
  import Notice from '../../components/Notice.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import { comparison } from '../../lib/comparison.svelte.ts';
  import { format } from '../../lib/format.ts';
  import { exportTables } from '../../lib/tables.ts';
  import { attempt } from '../../lib/toasts.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import Charts from './Charts.svelte';
  import FamilyDetail from './FamilyDetail.svelte';
  import type { RunProps } from './run-props.ts';
  import { viewing } from './viewing.svelte.ts';

  const BEST_FEW = 4;
  /** One for each colour of the charts, less two for the normal and a cautionary example. */
  const MOST_TICKED = 6;
  /** Left to the export and to the Statistics view, so that the table fits a laptop. */
  const SPARED = [
    CRITERION_WORDS.ad.short,
    CRITERION_WORDS.chiSquared.short,
    CRITERION_WORDS.bic.short,
    'Remarks',
  ];

  const { run, complete, bootstrapping, onbootstrap }: RunProps = $props();
  let picked = $state.raw<string[] | null>(null);
  let trapDrawn = $state(false);
  let opened = $state<string | null>(null);

  const { criterion, confidence } = $derived(viewing);
  const results = $derived(rankFamilies(run.fits, criterion).map(({ result }) => result));
  const table = $derived(rankingTable(run, criterion, confidence, { format }));
  const hidden = $derived(
    table.columns.flatMap(({ label }, i) => (i > RANKING_COLUMNS.ratio && SPARED.includes(label) ? [i] : [])),
  );
  const ticked = $derived(
    picked ?? distinctBestFamilies(run.fits, criterion, BEST_FEW).map(({ family }) => family),
  );
  const trap = $derived(complete ? bodyNotTailFamily(run, confidence) : null);
  const shown = $derived([...ticked, 'normal', trapDrawn && trap?.family]);
  const drawn = $derived(results.filter(isFitted).filter(({ family }) => shown.includes(family)));
  const detailed = $derived(results.find(({ family }) => family === opened));

  function toggle(family: string) {
    picked = ticked.includes(family) ? ticked.filter((id) => id !== family) : [...ticked, family];
  }

  async function compare() {
    await workspace.updateSettings({ methods: [...new Set([...workspace.settings.methods, ...ticked])] });
    workspace.go('compare');
    void comparison.recalculate();
  }
</script>

{#if complete && !results.some(isFitted)}
  <Empty title="No family can be fitted" text={fitRemarks(results[0]).join(' ')} />
{:else if results.length > 0}
  <div class="row">
    <p class="lead grow">
      {complete
        ? bestFitSentence(run, criterion, confidence, format)
        : `${results.length} families are fitted so far.`}
    </p>
    <button
      disabled={!complete}
      onclick={() => exportTables('Distribution fits', labTables(run, criterion, format))}
    >
      Export to Excel…
    </button>
    <button
      class="primary"
      disabled={!complete || ticked.length === 0}
      title="Adds them to the comparison and backtests them on the portfolio"
      onclick={() => attempt(compare)}
    >
      {picked ? `Compare the ${ticked.length} ticked` : `Compare the best ${ticked.length}`}
    </button>
  </div>
  {#if trap}
    <Notice>
      <p>{bodyNotTailSentence(run, confidence, format)}</p>
      {#snippet actions()}
        <label class="check"><input type="checkbox" bind:checked={trapDrawn} /> Draw it</label>
      {/snippet}
    </Notice>
  {/if}
  <TableCard
    {table}
    {hidden}
    caption="Tick a family to draw and compare it; open it for details. Of identical fits, the simplest is ticked."
    maxHeight={300}
    widths={{ [RANKING_COLUMNS.family]: 300, [RANKING_COLUMNS.ratio]: 150 }}
    onopen={(row) => (opened = results[row].family)}
  >
    {#snippet cell({ row, column, text })}
      {@const result = results[row]}
      {@const value = table.rows[row][column]}
      {#if column === RANKING_COLUMNS.family}
        {@const checked = ticked.includes(result.family)}
        <span class="check">
          <input
            type="checkbox"
            aria-label="Draw and compare {text}"
            {checked}
            disabled={!isFitted(result) || (!checked && ticked.length >= MOST_TICKED)}
            onchange={() => toggle(result.family)}
          />
          {text}
          {#if !isFitted(result)}
            <Badge tone="neutral">No fit</Badge>
          {:else if result.warnings.length > 0}
            <Badge tone="warn">{result.converged ? 'Remark' : 'Not converged'}</Badge>
          {/if}
        </span>
      {:else if column === RANKING_COLUMNS.ratio && typeof value === 'number' && ratioVerdict(value) !== 'Close'}
        <Badge tone={ratioVerdict(value) === 'Understates' ? 'bad' : 'warn'}>{ratioVerdict(value)}</Badge>
        {text}
      {:else}
        {text}
      {/if}
    {/snippet}
  </TableCard>
  {#if drawn.length > 0}<Charts sample={run.sample} fits={drawn} />{/if}
  {#if detailed}
    <FamilyDetail result={detailed} {bootstrapping} {onbootstrap} onclose={() => (opened = null)} />
  {/if}
{/if}

<style>
  .check {
    vertical-align: top;
    white-space: nowrap;
  }
</style>
