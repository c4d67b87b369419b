<!-- A button that sums up a multiple choice, and opens the list to change it. -->
<script lang="ts" generics="T extends string | number">
  import Dialog from '../../components/Dialog.svelte';

  const SEARCHABLE_FROM = 12;
  const MOST_DRAWN = 300;

  interface Props {
    label: string;
    summary: string;
    hint: string;
    items: { value: T; label: string }[];
    chosen: T[];
  }

  let { label, summary, hint, items, chosen = $bindable() }: Props = $props();
  let open = $state(false);
  let search = $state('');
  const found = $derived(
    items.filter((item) => item.label.toLowerCase().includes(search.trim().toLowerCase())),
  );
  const ticked = $derived(new Set(chosen));

  function set(values: T[], wanted: boolean) {
    const changed = new Set(values);
    chosen = items
      .map(({ value }) => value)
      .filter((value) => (changed.has(value) ? wanted : ticked.has(value)));
  }
  const setFound = (wanted: boolean) =>
    set(
      found.map(({ value }) => value),
      wanted,
    );
</script>

<div class="field">
  <span class="note">{label}</span>
  <button type="button" aria-label="{label}: {summary}" aria-haspopup="dialog" onclick={() => (open = true)}>
    {summary}…
  </button>
</div>

{#if open}
  <Dialog title={label} width={680} onclose={() => (open = false)}>
    <p class="muted">{hint}</p>
    <div class="row">
      {#if items.length >= SEARCHABLE_FROM}
        <input class="grow" type="search" aria-label="Search" placeholder="Search" bind:value={search} />
      {/if}
      <button type="button" class="small" onclick={() => setFound(true)}>Tick all</button>
      <button type="button" class="small" onclick={() => setFound(false)}>Clear</button>
    </div>
    <div class="items">
      {#each found.slice(0, MOST_DRAWN) as item (item.value)}
        <label class="check">
          <input
            type="checkbox"
            bind:checked={() => ticked.has(item.value), (wanted) => set([item.value], wanted)}
          />
          {item.label}
        </label>
      {/each}
    </div>
    {#if found.length > MOST_DRAWN}<p class="note">
        Search to see the other {found.length - MOST_DRAWN}.
      </p>{/if}
    {#snippet actions()}<button type="button" class="primary" onclick={() => (open = false)}>
        Done
      </button>{/snippet}
  </Dialog>
{/if}

<style>
  .field {
    display: flex;
    flex-direction: column;
    gap: 3px;
  }
  .items {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 7px 16px;
  }
</style>
