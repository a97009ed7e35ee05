<script lang="ts">
  import type { Status } from '../../solver/model/pulse.ts';
  import { STATUS_WORDS } from './words.ts';

  /** An imported pulse was asked nothing, so it has no verdict. */
  const { status, imported = false }: { status: Status; imported?: boolean } = $props();
  const { short, tone } = $derived(imported ? { short: 'Imported', tone: 'info' } : STATUS_WORDS[status]);
</script>

<span class="badge {tone}">{short}</span>

<style>
  .badge {
    padding: 1px 7px;
    border-radius: 9px;
    background: var(--accent-wash);
    color: var(--accent);
    font-size: var(--small);
    font-weight: 500;
    white-space: nowrap;
  }
  .good {
    background: var(--good-wash);
    color: var(--good);
  }
  .warning {
    background: var(--warning-wash);
    color: var(--warning);
  }
  .error {
    background: var(--error-wash);
    color: var(--error);
  }
</style>
