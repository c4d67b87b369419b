<script lang="ts">
  import { confidenceOption } from '#shared/charts/comparison.ts';
  import type { Comparison, Headline } from '#shared/domain/comparison.ts';
  import Card from '../../components/Card.svelte';
  import Chart from '../../components/Chart.svelte';
  import JobStatus from '../../components/JobStatus.svelte';
  import MethodSelect from '../../components/MethodSelect.svelte';
  import { call } from '../../lib/api.ts';
  import { comparison } from '../../lib/comparison.svelte.ts';
  import { liveJob } from '../../lib/job.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';

  /** Thin, empirical, fat and extrapolated tails. More lines than these cannot be told apart. */
  const YARDSTICKS = ['normal', 'historical', 'student-t', 'evt'];

  const { value, headline }: { value: Comparison; headline: Headline } = $props();
  let chosen = $state<string | null>(null);
  const method = $derived(chosen ?? headline.method);
  const stale = $derived(comparison.stale);

  const curves = liveJob(async (controls) =>
    stale
      ? null
      : call(
          'confidenceCurves',
          { ...workspace.args, methods: [...new Set([method, ...YARDSTICKS])] },
          controls,
        ),
  );
</script>

<Card
  title="VaR as confidence rises"
  caption="Methods agree on ordinary days and part in the tail, where the data are few."
>
  <div class="row">
    <MethodSelect label="Beside four yardsticks" value={method} onchange={(id) => (chosen = id)} />
  </div>
  <JobStatus job={curves} label="Calculating" />
  {#if stale}
    <p class="muted">Recalculate to see this chart.</p>
  {:else if curves.value}
    {@const shown = curves.value}
    <Chart
      label="VaR against confidence level"
      height={400}
      option={(style) => confidenceOption(shown, value.book.base, style)}
    />
  {/if}
</Card>
