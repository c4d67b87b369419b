<script lang="ts">
  import Notice from '../components/Notice.svelte';
  import Logo from './Logo.svelte';

  const { message }: { message: string } = $props();
</script>

<main class="stack">
  <Logo size={44} />
  <h1>Tailmark cannot open your portfolios</h1>
  <Notice tone="bad">{message}</Notice>
</main>

<style>
  main {
    max-width: 620px;
    margin: 20vh auto 0;
  }
</style>
