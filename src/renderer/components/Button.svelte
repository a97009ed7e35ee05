<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import { unreadHere } from './unread.svelte.ts';

  interface Props extends HTMLButtonAttributes {
    variant?: 'default' | 'primary' | 'quiet';
    small?: boolean;
    icon?: LucideIcon;
    /** The name of a button that shows only its icon. */
    label?: string;
  }

  const { variant = 'default', small = false, icon: Icon, label, children, ...rest }: Props = $props();
  const unread = unreadHere();
  /** A primary button acts on the values around it, so it waits until they can all be read. */
  const awaited = $derived(variant === 'primary' ? unread?.first : undefined);
</script>

<button
  type="button"
  class={[variant, { small, square: !children }]}
  aria-label={label}
  title={label}
  {...rest}
  {...awaited && { disabled: true, title: `“${awaited.label}” cannot be read.` }}
>
  {#if Icon}<Icon size={small ? 13 : 15} aria-hidden="true" />{/if}
  {@render children?.()}
</button>

<style>
  button {
    --height: var(--control-height);
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    max-width: 100%;
    min-height: var(--height);
    padding: 2px 10px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
    color: var(--text);
    font-weight: 500;
    line-height: 1.25;
  }
  button:hover:enabled {
    background: var(--hover);
  }
  button:disabled {
    opacity: 0.45;
  }
  .small {
    --height: 24px;
    gap: 4px;
    padding: 2px 7px;
    font-size: var(--small);
  }
  .square {
    width: var(--height);
    padding: 0;
  }
  .quiet {
    border-color: transparent;
    background: none;
    color: var(--muted);
  }
  .quiet:hover:enabled {
    color: var(--text);
  }
  .primary,
  .primary:hover:enabled {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
    outline-offset: 1px;
  }
  .primary:hover:enabled {
    filter: brightness(1.1);
  }
</style>
