<script lang="ts">
  import { untrack } from 'svelte';
  import { Refusal } from '#shared/domain/findings.ts';
  import { shockSchema, type Shock } from '#shared/domain/stress.ts';
  import AmountInput from '../../components/AmountInput.svelte';
  import Field from '../../components/Field.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import { call } from '../../lib/api.ts';
  import { liveJob } from '../../lib/job.svelte.ts';
  import { newKey } from '../../lib/policy.svelte.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';
  import { CURVE, GROUP, isInBasisPoints, toForm, toMove, type MoveForm } from './move-form.ts';
  import { defaultName, deleteScenario, saveScenario, typedName } from './own-scenarios.ts';

  const { shock, onclose }: { shock: Shock | null; onclose: () => void } = $props();
  const list = $props.id();
  const choices = liveJob((controls) => call('bookChoices', workspace.args, controls));
  const blank = (): MoveForm => ({ kind: 'instrument', name: '', size: null });

  const form = $state(
    untrack(() => ({
      key: newKey(),
      correlated: false,
      ...shock,
      name: typedName(shock),
      moves: shock?.moves.map(toForm) ?? [blank()],
    })),
  );
  const groups = $derived(choices.value?.groups ?? []);
  const instruments = $derived([
    ...new Set([...(choices.value?.held ?? []), ...(choices.value?.unheld ?? []).map(({ id }) => id)]),
  ]);
  const curves = $derived(choices.value?.curves ?? []);
  const followed: Partial<Record<string, string[]>> = $derived({
    spread: choices.value?.spreads,
    volatility: choices.value?.volatilities,
  });
  const FOLLOWED_LABELS = { spread: 'A credit spread', volatility: 'An implied volatility' };
  /** Those that the book has, and those that the shock already names. */
  const kindsOf = (prefix: string, known: string[]) => [
    ...new Set([
      ...known.map((each) => prefix + each),
      ...form.moves.map(({ kind }) => kind).filter((kind) => kind.startsWith(prefix)),
    ]),
  ];
  const columns = $derived(
    kindsOf(
      GROUP,
      groups.map(({ column }) => column),
    ),
  );
  const PART_LABELS = new Map([
    ['parallel', 'Every tenor, in parallel'],
    ['steepening', 'Steepening, 2 to 10 years'],
  ]);

  /** A saved name stays on offer even once the book no longer has it. */
  function namesFor({ kind, name }: MoveForm): string[] {
    const known =
      kind === 'currency'
        ? [...(choices.value?.currencies ?? []), workspace.portfolio.base]
        : kind in followed
          ? (followed[kind] ?? [])
          : kind.startsWith(CURVE)
            ? [
                ...PART_LABELS.keys(),
                ...(curves.find(({ currency }) => CURVE + currency === kind)?.tenors ?? []),
              ]
            : (groups.find(({ column }) => GROUP + column === kind)?.values ?? []);
    return name === '' || known.includes(name) ? known : [...known, name];
  }

  function save() {
    const moves = form.moves.map(toMove);
    const name = form.name.trim() || defaultName({ moves });
    const { data, error } = shockSchema.safeParse({ ...form, name, moves });
    if (!data) throw new Refusal({ code: 'bad-shock', message: `${error.issues[0].message}.` });
    return saveScenario(workspace.portfolioId, data);
  }
</script>

<FormDialog
  title={shock ? 'Edit the shock' : 'Add a shock'}
  action="Save"
  width={640}
  onsubmit={save}
  ondelete={shock ? () => deleteScenario(workspace.portfolioId, shock) : undefined}
  {onclose}
>
  <Field label="Name (optional)"><input maxlength="200" size="48" bind:value={form.name} /></Field>
  <datalist id={list}>
    {#each instruments as id (id)}<option value={id}></option>{/each}
  </datalist>
  <div class="moves">
    <span class="note">Move</span><span class="note">Which</span><span class="note">By</span><span
    ></span><span></span>
    {#each form.moves as move, index (move)}
      <select aria-label="Kind of move {index + 1}" bind:value={move.kind} onchange={() => (move.name = '')}>
        <option value="instrument">One price</option>
        <option value="currency">An exchange rate</option>
        {#each kindsOf( CURVE, curves.map(({ currency }) => currency) ) as kind (kind)}<option value={kind}>
            The {kind.slice(CURVE.length)} curve
          </option>{/each}
        {#each Object.entries(FOLLOWED_LABELS) as [kind, label] (kind)}
          {#if followed[kind]?.length || move.kind === kind}<option value={kind}>{label}</option>{/if}
        {/each}
        {#each columns as kind (kind)}<option value={kind}>
            Prices by {kind.slice(GROUP.length)}
          </option>{/each}
      </select>
      {#if move.kind === 'instrument'}
        <input
          aria-label="Target of move {index + 1}"
          {list}
          required
          maxlength="500"
          bind:value={move.name}
        />
      {:else}
        <select aria-label="Target of move {index + 1}" required bind:value={move.name}>
          <option value="" disabled>Choose…</option>
          {#each namesFor(move) as name (name)}<option value={name}>
              {(move.kind.startsWith(CURVE) && PART_LABELS.get(name)) || name}
            </option>{/each}
        </select>
      {/if}
      <AmountInput
        label="{isInBasisPoints(move) ? 'Basis points' : 'Percent'} of move {index + 1}"
        size={6}
        bind:value={move.size}
      />
      <span class="muted unit">{isInBasisPoints(move) ? 'bp' : '%'}</span>
      <button
        type="button"
        class="quiet"
        aria-label="Remove move {index + 1}"
        disabled={form.moves.length === 1}
        onclick={() => form.moves.splice(index, 1)}
      >
        ✕
      </button>
    {/each}
  </div>
  <div><button type="button" onclick={() => form.moves.push(blank())}>Add a move</button></div>
  <label class="check">
    <input type="checkbox" bind:checked={form.correlated} />Carry the moves to everything else by correlation
  </label>
  <p class="note">
    A fall is negative. A currency moves against {workspace.portfolio.base}. Without correlation, whatever is
    not named stands still. With it, you can also move a series that you do not hold, such as an index.
  </p>
</FormDialog>

<style>
  .moves {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) 90px 16px auto;
    gap: 6px 8px;
  }
  .unit {
    align-self: center;
  }
</style>
