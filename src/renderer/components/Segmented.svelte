<script lang="ts" generics="Value extends string">
  import type { Option } from './types.ts';

  interface Props {
    label: string;
    value: Value;
    options: readonly Option<Value>[];
    /** `tabs` chooses what a whole area shows. */
    variant?: 'small' | 'tabs';
  }

  let { label, value = $bindable(), options, variant = 'small' }: Props = $props();
  const name = $props.id();
</script>

<div class={variant} role="radiogroup" aria-label={label}>
  {#each options as option (option.value)}
    <label><input type="radio" {name} value={option.value} bind:group={value} />{option.label}</label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex: none;
    padding: 2px;
    border-radius: var(--radius);
    background: var(--hover);
  }
  label {
    position: relative;
    padding: 2px 7px;
    border-radius: 4px;
    color: var(--muted);
    font-size: var(--small);
    font-weight: 500;
    white-space: nowrap;
  }
  .tabs {
    background: var(--line);
  }
  .tabs label {
    padding: 4px 9px;
    font-size: 12px;
  }
  label:hover,
  label:has(:checked) {
    color: var(--text);
  }
  label:has(:checked) {
    background: light-dark(var(--surface), var(--line-strong));
    box-shadow: 0 1px 2px #0000001f;
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    cursor: pointer;
    opacity: 0;
  }
</style>
