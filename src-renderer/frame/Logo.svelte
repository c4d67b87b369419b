<script lang="ts">
  const { size = 24 }: { size?: number } = $props();
</script>

<svg viewBox="0 0 64 64" width={size} height={size} aria-hidden="true">
  <rect width="64" height="64" rx="14" fill="#1f5fbf" />
  <path d="M8 47c7-.400 11-2 15-6v9H8z" fill="#ffb454" />
  <path
    d="M8 46c20-1 21-31 29-31s8 29 19 31"
    fill="none"
    stroke="#fff"
    stroke-width="4"
    stroke-linecap="round"
  />
  <path d="M23 24v27" stroke="#ffb454" stroke-width="4" stroke-linecap="round" />
</svg>
