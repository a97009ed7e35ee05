<script lang="ts">
  import Field from './Field.svelte';
  import type { FieldProps } from './types.ts';

  const { value, onchange, ...field }: FieldProps & { value: boolean; onchange: (value: boolean) => void } = $props();
</script>

<div>
  <Field {...field}>
    {#snippet control(attributes)}
      <input {...attributes} type="checkbox" role="switch" bind:checked={() => value, onchange} />
    {/snippet}
  </Field>
</div>

<style>
  div {
    --control-width: 32px;
  }
  input {
    height: 18px;
    margin: 3px 0;
    padding: 2px;
    border-radius: 9px;
    background: var(--line-strong);
    cursor: pointer;
    appearance: none;
    outline-offset: 1px;
  }
  input::before {
    display: block;
    width: 14px;
    height: 14px;
    border-radius: 50%;
    background: var(--surface);
    content: '';
    transition: translate 100ms;
  }
  input:checked {
    background: var(--accent);
  }
  input:checked::before {
    translate: 14px;
  }
</style>
