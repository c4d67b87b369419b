<script lang="ts">
  import { untrack } from 'svelte';
  import { LONGEST_PORTFOLIO_NAME } from '#shared/api/portfolios.ts';
  import type { ListedPortfolio } from '#shared/domain/portfolio.ts';
  import { baseChangeNote } from '#shared/words/base-currency.ts';
  import Field from '../../components/Field.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import { call } from '../../lib/api.ts';
  import { currencyCodes } from '../../lib/currencies.ts';
  import { workspace } from '../../lib/workspace.svelte.ts';

  /** `existing` is null for a new one. */
  const { existing, onclose }: { existing: ListedPortfolio | null; onclose: () => void } = $props();
  const candidates = workspace.portfolios.filter(({ members }) => !members);
  const start = untrack(() => existing);
  let name = $state(start?.name ?? 'All funds');
  let base = $state(start?.base ?? workspace.portfolio.base);
  let members = $state(
    candidates.filter(({ id, invented }) => start?.members?.includes(id) ?? !invented).map(({ id }) => id),
  );

  async function save() {
    if (members.length < 2) throw new Error('Choose at least two portfolios.');
    await call('combinePortfolios', { portfolioId: start?.id ?? null, name, base, members: [...members] });
    await workspace.refresh();
  }
</script>

<FormDialog
  title="Combined portfolio"
  action={start ? 'Save' : 'Combine'}
  width={480}
  onsubmit={save}
  {onclose}
>
  <div class="row fields">
    <Field label="Name"><input required maxlength={LONGEST_PORTFOLIO_NAME} bind:value={name} /></Field>
    <Field label="Base currency">
      <select bind:value={base}>
        {#each currencyCodes(base) as code (code)}<option>{code}</option>{/each}
      </select>
    </Field>
  </div>
  {#if start && base !== start.base}<p class="note">{baseChangeNote(true)}</p>{/if}
  <div class="stack tight members" role="group" aria-label="Members">
    {#each candidates as each (each.id)}
      <label class="check"><input type="checkbox" value={each.id} bind:group={members} /> {each.name}</label>
    {/each}
  </div>
</FormDialog>

<style>
  .members {
    max-height: 280px;
    overflow-y: auto;
  }
</style>
