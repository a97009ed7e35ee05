<script lang="ts">
  import { untrack } from 'svelte';
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { parseNumber } from '../numbers.ts';
  import { unreadHere } from './unread.svelte.ts';

  interface Props extends Omit<HTMLInputAttributes, 'value' | 'onchange' | 'required'> {
    value: number | undefined;
    unit?: string;
    /** An empty box then counts as one that cannot be read. */
    required?: boolean;
    /** `undefined` when the box is emptied. */
    onchange: (value: number | undefined) => void;
    onunreadable?: (unreadable: boolean) => void;
  }

  /** Text such as "3.6 m" is on its way to being readable, so it is marked only after a pause. */
  const MARK_AFTER_MS = 700;

  let { value, unit, required = false, onchange, onunreadable, 'aria-invalid': invalid, ...rest }: Props = $props();
  const unread = unreadHere();
  let input: HTMLInputElement;
  let text = $state('');
  let unreadable = $state(false);
  let marked = $state(false);

  const read = (): number | undefined => (text.trim() === '' && !required ? undefined : parseNumber(text, unit));
  const shown = $derived(value);

  function revert(): void {
    text = shown === undefined ? '' : String(shown);
    unreadable = marked = false;
  }

  function accept(): void {
    const typed = read();
    unreadable = Number.isNaN(typed);
    if (unreadable) return;
    marked = false;
    onchange(typed);
  }

  // Half-typed text such as "0.0" stays as typed while it still means the value.
  $effect.pre(() => {
    if (shown !== untrack(read)) revert();
  });
  $effect(() => onunreadable?.(marked));
  $effect(() => {
    if (!unreadable) return undefined;
    const label = input.ariaLabel ?? input.labels?.[0]?.innerText.split('\n')[0] ?? 'A field';
    return untrack(() => unread?.add({ label, input, revert }));
  });
  $effect(() => {
    if (!unreadable) return undefined;
    void text;
    const timer = setTimeout(() => (marked = true), MARK_AFTER_MS);
    return () => clearTimeout(timer);
  });
</script>

<span class="box">
  <input
    type="text"
    inputmode="decimal"
    autocomplete="off"
    spellcheck="false"
    aria-invalid={marked || invalid}
    bind:this={input}
    style:padding-right={unit ? `calc(${unit.length}ch + 12px)` : undefined}
    bind:value={text}
    oninput={accept}
    onchange={() => (marked = unreadable)}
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
