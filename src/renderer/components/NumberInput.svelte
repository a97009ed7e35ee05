<script lang="ts">
  import { untrack } from 'svelte';
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { parseNumber } from '../numbers.ts';

  interface Props extends Omit<HTMLInputAttributes, 'value' | 'onchange'> {
    value: number | undefined;
    unit?: string;
    /** `undefined` when the box is emptied. */
    onchange: (value: number | undefined) => void;
    onunreadable?: (unreadable: boolean) => void;
  }

  let { value, unit, onchange, onunreadable, 'aria-invalid': invalid, ...rest }: Props = $props();
  let text = $state('');
  let unreadable = $state(false);

  const read = (): number | undefined => (text.trim() === '' ? undefined : parseNumber(text));
  const shown = $derived(value);

  // Half-typed text such as "0.0" stays as typed while it still means the value.
  $effect.pre(() => {
    if (shown === untrack(read)) return;
    text = shown === undefined ? '' : String(shown);
    unreadable = false;
  });
  $effect(() => onunreadable?.(unreadable));

  function accept(): void {
    const typed = read();
    if (Number.isNaN(typed)) return;
    unreadable = false;
    onchange(typed);
  }
</script>

<span class="box">
  <input
    type="text"
    inputmode="decimal"
    autocomplete="off"
    spellcheck="false"
    aria-invalid={unreadable || invalid}
    style:padding-right={unit ? `calc(${unit.length}ch + 12px)` : undefined}
    bind:value={text}
    oninput={accept}
    onchange={() => (unreadable = Number.isNaN(read()))}
    {...rest}
  />
  {#if unit}<span class="unit hint">{unit}</span>{/if}
</span>

<style>
  .box {
    position: relative;
    display: flex;
    align-items: center;
  }
  input {
    width: 100%;
    font-variant-numeric: tabular-nums;
  }
  .unit {
    position: absolute;
    right: 8px;
    pointer-events: none;
  }
</style>
