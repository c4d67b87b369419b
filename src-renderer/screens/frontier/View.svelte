<script lang="ts">
  import { OBJECTIVE_NAMES, OBJECTIVES, type Objective } from '#shared/domain/frontier.ts';
  import MeasurePicker from '../../components/MeasurePicker.svelte';
  import Screen from '../../components/Screen.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import WorkStatus from '../../components/WorkStatus.svelte';
  import { call } from '../../lib/api.ts';
  import { measure } from '../../lib/measure.svelte.ts';
  import { screenJob } from '../../lib/screen-job.svelte.ts';
  import Portfolios from './Portfolios.svelte';

  const CURVES = OBJECTIVES.map((value) => ({ value, label: OBJECTIVE_NAMES[value] }));

  let objective = $state<Objective>('variance');
  /** Null until the user picks: the book's worst day stands in. */
  let dates = $state.raw<string[] | null>(null);
  const job = screenJob((controls) => call('frontier', measure.args, controls));
</script>

<Screen title="Minimum risk" question="How little risk could these holdings carry for each return?">
  <MeasurePicker><Segmented label="Frontier" options={CURVES} bind:value={objective} /></MeasurePicker>
  <WorkStatus {job} label="Solving" />
  {#if job.value}<Portfolios frontier={job.value} bind:objective bind:dates />{/if}
</Screen>
