<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from '../components/Button.svelte';
  import Notice from '../components/Notice.svelte';
  import { toasts } from '../state/toasts.svelte.ts';

  function act(): void {
    const action = toasts.current?.action;
    toasts.dismiss();
    action?.run();
  }
</script>

<div class="toast" role="status">
  {#if toasts.current}
    <Notice tone={toasts.current.tone}>
      <div class="row line">
        <span>{toasts.current.text}</span>
        {#if toasts.current.action}<Button small onclick={act}>{toasts.current.action.label}</Button>{/if}
        <span class="grow"></span>
        <Button small variant="quiet" icon={X} label="Dismiss" onclick={toasts.dismiss} />
      </div>
    </Notice>
  {/if}
</div>

<style>
  .toast > :global(.notice) {
    align-items: center;
    padding: 3px 8px 3px 14px;
    border-radius: 0;
    animation: arrive 400ms;
  }
  .line {
    gap: 10px;
    font-weight: 500;
  }
  @keyframes arrive {
    from {
      background: var(--ink, var(--accent));
    }
  }
</style>
