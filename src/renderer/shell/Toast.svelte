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
        <span class="grow">{toasts.current.text}</span>
        {#if toasts.current.action}<Button small onclick={act}>{toasts.current.action.label}</Button>{/if}
        <Button small variant="quiet" icon={X} label="Dismiss" onclick={toasts.dismiss} />
      </div>
    </Notice>
  {/if}
</div>

<style>
  .toast {
    position: fixed;
    bottom: 40px;
    left: 50%;
    max-width: 560px;
    border-radius: var(--radius);
    translate: -50%;
  }
  .toast:has(.line) {
    border: 1px solid var(--line-strong);
    box-shadow: var(--shadow);
  }
  .line {
    gap: 10px;
    margin: -4px -4px -4px 0;
  }
  span {
    padding-block: 4px;
  }
</style>
