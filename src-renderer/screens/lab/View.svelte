<script lang="ts">
  import type { LabChoice } from '#shared/domain/lab.ts';
  import JobStatus from '../../components/JobStatus.svelte';
  import Screen from '../../components/Screen.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import { call } from '../../lib/api.ts';
  import { format } from '../../lib/format.ts';
  import { liveJob } from '../../lib/job.svelte.ts';
  import { attempt } from '../../lib/toasts.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import Controls from './Controls.svelte';
  import OneSample from './OneSample.svelte';
  import SideBySide from './SideBySide.svelte';
  import { VIEWS, viewing } from './viewing.svelte.ts';

  const setup = liveJob((controls) => call('getLabSetup', workspace.args, controls), { keep: true });
  const levels = $derived(workspace.settings.confidences);
  /** As text, so that the same choice arriving again starts nothing. */
  const chosen = $derived(JSON.stringify(setup.value?.choice));

  function choose(choice: LabChoice) {
    return attempt(async () => {
      await call('setLabChoice', { portfolioId: workspace.portfolioId, choice });
      setup.value &&= { ...setup.value, choice };
    });
  }
</script>

<Screen title="Distribution lab" question="Which distribution describes the losses?">
  {#snippet actions()}
    {#if levels.length > 1}
      <Segmented
        label="Confidence level shown"
        options={levels.map((value) => ({ value, label: format.level(value) }))}
        value={viewing.confidence}
        onchange={(confidence) => attempt(() => workspace.updateHeadline({ confidence }))}
      />
    {/if}
    <Segmented label="View" options={VIEWS} bind:value={viewing.view} />
  {/snippet}
  <JobStatus job={setup} label="Reading the portfolio" />
  {#if setup.value}
    <Controls {...setup.value} onchoose={choose} />
    {#key chosen}
      {#if viewing.view === 'series'}<SideBySide />{:else}<OneSample />{/if}
    {/key}
  {/if}
</Screen>
