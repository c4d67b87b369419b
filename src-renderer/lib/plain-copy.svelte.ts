/** Svelte's reactive proxies cannot cross the bridge. */
export function plainCopy(value: unknown): unknown {
  return $state.snapshot(value);
}
