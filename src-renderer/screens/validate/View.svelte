<script lang="ts">
  import type { ChosenFile } from '#shared/api/contract.ts';
  import { validationDailyTable, validationTables } from '#shared/tables/validation.ts';
  import Empty from '../../components/Empty.svelte';
  import Field from '../../components/Field.svelte';
  import JobStatus from '../../components/JobStatus.svelte';
  import Screen from '../../components/Screen.svelte';
  import { bridge, call } from '../../lib/api.ts';
  import { format } from '../../lib/format.ts';
  import { liveJob } from '../../lib/job.svelte.ts';
  import { exportTables } from '../../lib/tables.ts';
  import { attempt } from '../../lib/toasts.svelte.ts';
  import Result from './Result.svelte';
  import { session } from './session.svelte.ts';

  const LEVELS = [0.9, 0.95, 0.975, 0.98, 0.99, 0.995, 0.999];

  let modelIndex = $state(0);
  const job = liveJob(async (controls) => {
    const { files, confidence } = session;
    if (files.length === 0) return null;
    return call('validateModels', { tokens: files.map(({ token }) => token), confidence }, controls);
  });
  const validations = $derived(job.value?.validations ?? []);
  const validation = $derived(validations.at(modelIndex));

  async function take(granted: Promise<ChosenFile[]>) {
    const files = await attempt(() => granted);
    if (!files?.length) return;
    session.files = files;
    modelIndex = 0;
  }
  const choose = () => take(call('chooseFiles', 'data'));

  function ondrop(event: DragEvent) {
    event.preventDefault();
    void take(bridge.acceptDrop([...(event.dataTransfer?.files ?? [])]));
  }

  function exportAll() {
    const tables = [...validationTables(validations), ...validations.map(validationDailyTable)];
    void exportTables(`Validation of ${validations[0].name}`, tables, { ofPortfolio: false });
  }
</script>

<svelte:window ondragover={(event) => event.preventDefault()} {ondrop} />

<Screen title="Validate a model" question="Does someone else’s VaR hold against its own P&L?">
  {#snippet actions()}
    {#if session.files.length > 0}
      <button onclick={choose}>Choose another file…</button>
      <button disabled={!validation} onclick={exportAll}>Export validation…</button>
    {/if}
  {/snippet}

  <div class="row fields">
    <Field
      label="The model’s confidence level"
      help="The level at which the file’s VaR, and its ES, were calculated."
    >
      <select aria-label="The model’s confidence level" bind:value={session.confidence}>
        <option value={null}>As labelled, or else 99%</option>
        {#each LEVELS as level (level)}<option value={level}>{format.level(level)}</option>{/each}
      </select>
    </Field>
    {#if validations.length > 1}
      <Field label="Model">
        <select aria-label="Model" bind:value={modelIndex}>
          {#each validations as { name }, index (index)}<option value={index}>{name}</option>{/each}
        </select>
      </Field>
    {/if}
  </div>

  <JobStatus {job} label="Testing" failureTitle="This file could not be validated." />
  {#if validation}
    <Result {validation} readingWarnings={job.value?.warnings ?? []} />
  {:else if session.files.length === 0}
    <Empty
      title="Drop a history of P&L and VaR here"
      text="An Excel or CSV table with the columns Date, P&L and VaR, and ES if the model has one. Each row’s VaR is the forecast for that row’s P&L, and may be written with either sign. No portfolio is needed, and nothing is stored."
    >
      <button class="primary" onclick={choose}>Choose a file…</button>
    </Empty>
  {:else if !job.running && !job.failure}
    <Empty title="The validation was cancelled" text="Nothing has been tested.">
      <button class="primary" onclick={() => (session.files = [...session.files])}>Test the file</button>
    </Empty>
  {/if}
</Screen>
