<script lang="ts">
  import { USUAL_LEVELS } from '#shared/domain/settings.ts';
  import { untrack } from 'svelte';
  import { BACKTEST_TERMS } from '#shared/domain/backtest-terms.ts';
  import { STUDY_PRESETS, studySetupSchema, type StudySetup } from '#shared/domain/study.ts';
  import { plural } from '#shared/format.ts';
  import Card from '../../components/Card.svelte';
  import Field from '../../components/Field.svelte';
  import { call } from '../../lib/api.ts';
  import { catalog } from '../../lib/catalog.svelte.ts';
  import { format } from '../../lib/format.ts';
  import { liveJob } from '../../lib/job.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import Checklist from './Checklist.svelte';

  const { shape } = studySetupSchema;

  const {
    last,
    running,
    onrun,
  }: { last?: StudySetup; running: boolean; onrun: (setup: StudySetup) => void } = $props();

  function portfolioSetup(): StudySetup {
    const { methods, confidences, returns, options } = workspace.settings;
    return { methods, confidences, returns, options, windows: [250, 500, 1000], refit: 5, series: [] };
  }

  let setup = $state(untrack(() => last ?? portfolioSetup()));
  let windowsText = $state(untrack(() => setup.windows.join(', ')));
  let presetId = $state('');
  const available = liveJob((controls) => call('studySeries', workspace.args, controls), { keep: true });

  const preset = $derived(STUDY_PRESETS.find(({ id }) => id === presetId));
  const windows = $derived(
    shape.windows.safeParse([
      ...new Set(
        windowsText
          .split(/[,;\s]+/)
          .filter(Boolean)
          .map(Number),
      ),
    ]).data,
  );
  const refitIsValid = $derived(shape.refit.safeParse(setup.refit).success);
  const methodIds = $derived([
    ...new Set([
      ...workspace.settings.methods,
      ...setup.methods,
      ...(catalog.value?.methods.map(({ id }) => id) ?? []),
    ]),
  ]);
  const levels = $derived([...new Set([...USUAL_LEVELS, ...setup.confidences])].sort((a, b) => a - b));
  const options = $derived(Object.entries(setup.options).map(([key, value]) => `${key} = ${value}`));
  const problem = $derived(
    [
      setup.methods.length === 0 && 'Choose at least one method.',
      !windows && 'Give up to 20 windows as whole numbers of days, such as 250, 500.',
      setup.confidences.length === 0 && 'Choose at least one confidence level.',
      !refitIsValid && 'The refit interval is a whole number of days, 1 or more.',
    ].find(Boolean),
  );
  const size = $derived(
    setup.methods.length *
      (windows?.length ?? 0) *
      setup.confidences.length *
      Math.max(1, setup.series.length),
  );

  function applyPreset(id: string) {
    presetId = id;
    const series = preset?.eachSeries && setup.series.length === 0 ? (available.value ?? []) : setup.series;
    setup = { ...(preset?.setup ?? portfolioSetup()), series };
    windowsText = setup.windows.join(', ');
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    if (windows && !problem && !running) onrun({ ...$state.snapshot(setup), windows });
  }
</script>

<Card>
  <form class="stack tight" aria-label="Set-up" onsubmit={submit}>
    <div class="row fields">
      <Field
        label="Start from"
        help="The set-up of a published study, or this portfolio’s methods. Change anything afterwards."
      >
        <select class="preset" aria-label="Start from" bind:value={() => presetId, applyPreset}>
          <option value="">{last ? 'My own set-up' : 'This portfolio’s methods'}</option>
          {#each STUDY_PRESETS as { id, label } (id)}<option value={id}>{label}</option>{/each}
        </select>
      </Field>
      <Checklist
        label="Series"
        summary={setup.series.length === 0
          ? 'The portfolio'
          : plural(setup.series.length, 'series', 'series')}
        hint="Each is backtested alone, on its own calendar and in its own currency. With none, the portfolio is."
        items={(available.value ?? []).map((id) => ({ value: id, label: id }))}
        bind:chosen={setup.series}
      />
      <Checklist
        label="Methods"
        summary={plural(setup.methods.length, 'method')}
        hint="To study another pairing of filter and estimator, add it under Compare methods first."
        items={methodIds.map((id) => ({ value: id, label: catalog.label(id) }))}
        bind:chosen={setup.methods}
      />
      <Checklist
        label="Levels"
        summary={setup.confidences.map((level) => format.level(level)).join(', ') || 'None'}
        hint="The confidence levels to test."
        items={levels.map((level) => ({ value: level, label: format.level(level) }))}
        bind:chosen={setup.confidences}
      />
      <Field label="Windows (days)" help="The lengths of history to estimate from, separated by commas.">
        <input class="windows" aria-label="Windows (days)" aria-invalid={!windows} bind:value={windowsText} />
      </Field>
      <Field label="Refit (days)" help={BACKTEST_TERMS.refit}>
        <input
          type="number"
          min="1"
          aria-label="Refit (days)"
          aria-invalid={!refitIsValid}
          bind:value={setup.refit}
        />
      </Field>
      <Field
        label="Returns"
        help="Published studies mostly use log returns; simple ones give the P&L in money exactly."
      >
        <select aria-label="Returns" bind:value={setup.returns}>
          <option value="simple">Simple</option>
          <option value="log">Log</option>
        </select>
      </Field>
      <button class="primary" disabled={Boolean(problem)}>Run study</button>
    </div>
    <p class="note" class:problem role="status">
      {#if problem}{problem}{:else}
        {plural(size, 'backtest')}.
        {preset?.description ?? ''}
        {options.length > 0 ? `Method options: ${options.join(', ')}.` : ''}
      {/if}
    </p>
  </form>
</Card>

<style>
  .preset {
    width: 210px;
    text-overflow: ellipsis;
  }
  .windows {
    width: 145px;
  }
  .problem {
    color: var(--bad);
  }
</style>
