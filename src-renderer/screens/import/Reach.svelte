<!-- The other portfolios that an import reaches: a statement's accounts, and those that use the same prices. -->
<script lang="ts">
  import type { ImportPreview } from '#shared/domain/import-preview.ts';
  import { plural } from '#shared/format.ts';
  import Card from '../../components/Card.svelte';
  import Field from '../../components/Field.svelte';
  import { draft } from './draft.svelte.ts';

  const { preview }: { preview: ImportPreview } = $props();
  const { accounts, sharers } = $derived(preview);
  const { spared } = $derived(draft.decisions);

  // Sparing a portfolio changes nothing that the preview shows, so the files are not read again.
  function spare(id: number, isSpared: boolean) {
    draft.decisions = {
      ...draft.decisions,
      spared: [...spared.filter((each) => each !== id), ...(isSpared ? [id] : [])],
    };
  }
</script>

{#if accounts.columns.length > 0}
  <Card title="Accounts" caption="Each account or fund of the statement can be a portfolio of its own.">
    <div class="row fields">
      <Field label="Split into portfolios">
        <select
          aria-label="Split into portfolios"
          value={accounts.splitBy ?? ''}
          onchange={({ currentTarget }) => draft.decide({ splitBy: currentTarget.value })}
        >
          <option value="">No, keep them together</option>
          {#each accounts.columns as column (column)}<option value={column}>By {column}</option>{/each}
        </select>
      </Field>
    </div>
    {#if accounts.parts.length > 0}
      <ul>
        {#each accounts.parts as { account, positions, portfolio } (account)}
          <li>
            <strong>{account}</strong>
            <span class="muted">
              {plural(positions, 'position')}, into {portfolio?.name ?? 'a new portfolio'}
            </span>
          </li>
        {/each}
      </ul>
    {/if}
  </Card>
{/if}
{#if sharers.length > 0}
  <Card
    title="Other portfolios that use these prices"
    caption="They are updated in the same change, which one Undo takes back."
  >
    <ul>
      {#each sharers as { id, name, newValues, revisedCount, problem } (id)}
        <li>
          <label class="check">
            <input
              type="checkbox"
              disabled={problem !== null}
              checked={problem === null && !spared.includes(id)}
              onchange={({ currentTarget }) => spare(id, !currentTarget.checked)}
            />
            {name}
            <span class="muted">
              {problem ?? plural(newValues, 'new value')}{revisedCount > 0 && !problem
                ? `, ${plural(revisedCount, 'stored one')} differing`
                : ''}
            </span>
          </label>
        </li>
      {/each}
    </ul>
  </Card>
{/if}

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(320px, 1fr));
    gap: 4px 16px;
    max-height: 200px;
    margin: 0;
    padding: 0;
    overflow-y: auto;
    list-style: none;
    overflow-wrap: anywhere;
  }
</style>
