<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import { collectUnread } from './unread.svelte.ts';

  interface Props {
    title: string;
    widthPx?: number;
    onclose: () => void;
    children: Snippet;
    footer?: Snippet;
  }

  const { title, widthPx = 460, onclose, children, footer }: Props = $props();
  collectUnread();

  function openModally(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('.body :is(input:not([type=radio]), input:checked, select, textarea)')?.focus();
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }
</script>

<dialog {@attach openModally} aria-label={title} style:width="{widthPx}px" {onclose}>
  <div class="head row">
    <h2 class="grow truncate">{title}</h2>
    <Button variant="quiet" icon={X} label="Close" onclick={onclose} />
  </div>
  <div class="body stack">{@render children()}</div>
  {#if footer}<div class="foot row">{@render footer()}</div>{/if}
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 48px);
    max-height: calc(100vh - 48px);
    padding: 0;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }
  dialog[open] {
    display: flex;
    flex-direction: column;
  }
  dialog::backdrop {
    background: #0b0f1480;
  }
  h2 {
    font-size: 15px;
  }
  .head {
    padding: 10px 10px 10px 18px;
    border-bottom: 1px solid var(--line);
  }
  .body {
    position: relative;
    padding: 16px 18px;
    overflow-y: auto;
  }
  .foot {
    justify-content: flex-end;
    padding: 10px 18px;
    border-top: 1px solid var(--line);
  }
</style>
