<script lang="ts">
  import { SCREENS } from '#shared/screens.ts';
  import { attempt } from '../lib/toasts.svelte.ts';
  import { workspace } from '../lib/workspace.svelte.ts';
  import Logo from './Logo.svelte';

  const groups = [...new Set(SCREENS.map((screen) => screen.group))];
</script>

<nav aria-label="Screens">
  <div class="brand"><Logo /> Tailmark</div>
  {#if workspace.isOpen}
    <select
      aria-label="Portfolio"
      value={workspace.portfolioId}
      onchange={({ currentTarget }) => attempt(() => workspace.open(Number(currentTarget.value)))}
    >
      {#each workspace.portfolios as { id, name } (id)}<option value={id}>{name}</option>{/each}
    </select>
  {/if}
  {#each groups as group (group)}
    <div class="group" role="group" aria-label={group}>
      <div class="heading" aria-hidden="true">{group}</div>
      {#each SCREENS.filter((screen) => screen.group === group) as { id, title, standalone } (id)}
        <button
          aria-current={workspace.screen === id ? 'page' : undefined}
          disabled={!workspace.isOpen && !standalone && id !== 'overview'}
          onclick={() => workspace.go(id)}
        >
          {id === 'overview' && !workspace.isOpen ? 'Welcome' : title}
        </button>
      {/each}
    </div>
  {/each}
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    gap: 8px;
    padding: 12px 10px;
    overflow-y: auto;
    border-right: 1px solid var(--border);
    background: var(--surface);
  }
  .brand {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 0 6px 2px;
    font-size: 15px;
    font-weight: 650;
  }
  select {
    flex: none;
    text-overflow: ellipsis;
  }
  .group {
    display: flex;
    flex-direction: column;
  }
  .heading {
    padding: 2px 8px;
    color: var(--muted);
    font-size: 11px;
    font-weight: 600;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  button {
    justify-content: start;
    min-height: 27px;
    padding: 0 8px;
    border: 0;
    background: none;
    font-weight: 450;
  }
  button[aria-current],
  button[aria-current]:hover:enabled {
    background: var(--accent-wash);
    color: var(--accent);
    font-weight: 600;
  }
</style>
