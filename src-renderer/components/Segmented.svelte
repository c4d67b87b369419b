<!-- One of a few choices, or of a screen's views. Arrow keys move between them. -->
<script lang="ts" generics="T extends string | number">
  interface Props {
    label: string;
    options: readonly { value: T; label: string }[];
    value: T;
    onchange?: (value: T) => void;
  }

  let { label, options, value = $bindable(), onchange }: Props = $props();
  const name = $props.id();

  function choose(choice: T) {
    if (onchange) onchange(choice);
    else value = choice;
  }
</script>

<div role="radiogroup" aria-label={label}>
  {#each options as option (option.value)}
    <label>
      <input type="radio" {name} checked={option.value === value} onchange={() => choose(option.value)} />
      {option.label}
    </label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex-wrap: wrap;
    width: fit-content;
    padding: 2px;
    border: 1px solid var(--border);
    border-radius: 7px;
    background: var(--raised);
  }
  label {
    position: relative;
    padding: 3px 11px;
    border-radius: 5px;
    color: var(--muted);
    font-weight: 500;
    white-space: nowrap;
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
  label:has(:checked) {
    background: var(--surface);
    color: var(--text);
    box-shadow: 0 0 0 1px var(--control-border);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
</style>
