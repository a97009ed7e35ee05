<script lang="ts">
  import type { Snippet } from 'svelte';
  import Notice from './Notice.svelte';
  import type { FieldProps } from './types.ts';

  interface ControlAttributes {
    id: string;
    'aria-describedby': string;
    'aria-invalid': boolean;
  }
  interface Props extends FieldProps {
    /** Puts the control under its label, at full width. */
    stacked?: boolean;
    control: Snippet<[ControlAttributes]>;
    below?: Snippet;
  }

  const { label, help, error, fix, stacked = false, control, below }: Props = $props();
  const id = $props.id();
</script>

<div class="field">
  <div class={['line', { stacked }]}>
    <label for={id}>{label}</label>
    {@render control({ id, 'aria-describedby': `${id}-about`, 'aria-invalid': error !== undefined })}
  </div>
  {@render below?.()}
  <div id="{id}-about">
    {#if help}<p class="hint">{help}</p>{/if}
    {#if error !== undefined}
      <div class="error"><Notice tone="error" actions={fix ? [fix] : []}>{error}</Notice></div>
    {/if}
  </div>
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
  }
  .line {
    display: grid;
    grid-template-columns: minmax(0, 1fr) var(--control-width, 132px);
    align-items: center;
    gap: 3px 8px;
  }
  .stacked {
    grid-template-columns: minmax(0, 1fr);
  }
  label {
    font-weight: 500;
    line-height: 1.2;
  }
  .error {
    margin-top: 4px;
  }
</style>
