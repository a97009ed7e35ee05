<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { collectUnread } from '../../components/unread.svelte.ts';
  import { session } from '../../state/session.svelte.ts';
  import { faultyField } from './faults.ts';
  import FieldList from './FieldList.svelte';
  import { isInUse } from './in-use.ts';
  import { COMMON_FIELDS, FOLDED_SECTIONS, isRelevant, type FieldName } from './layout.ts';

  collectUnread(session.unread);

  const visible = (names: FieldName[]): FieldName[] =>
    names.filter((name) => isRelevant(name, session.request) || isInUse(name) || faultyField() === name);

  /** A section unfolds when it gains a value or an error, and folds only by hand. */
  function unfoldWhen(needed: boolean): (details: HTMLDetailsElement) => void {
    return (details) => void (needed && (details.open = true));
  }

  function startOnEnter({ key, target }: KeyboardEvent): void {
    const isInForm = target instanceof HTMLInputElement && target.closest('.fields');
    if (key === 'Enter' && isInForm && session.awaitsStart) session.start();
  }
</script>

<svelte:window onkeydown={startOnEnter} />

<div class="stack fields"><FieldList names={visible(COMMON_FIELDS)} /></div>
{#each FOLDED_SECTIONS as { title, fields } (title)}
  {@const names = visible(fields)}
  {@const inUse = names.some(isInUse)}
  {@const faulty = names.some((name) => faultyField() === name)}
  {#if names.length > 0}
    <details {@attach unfoldWhen(inUse || faulty)}>
      <summary class="row">
        <span class="chevron"><ChevronRight size={14} aria-hidden="true" /></span>
        <span class="grow">{title}</span>
        {#if inUse}<span class="hint">in use</span>{/if}
      </summary>
      <div class="stack fields"><FieldList {names} /></div>
    </details>
  {/if}
{/each}

<style>
  .fields {
    padding-bottom: 14px;
  }
  details {
    border-top: 1px solid var(--line);
  }
  summary {
    padding: 8px 0;
    font-weight: 600;
  }
  summary .hint {
    color: var(--accent);
    font-weight: 500;
  }
  .chevron {
    display: flex;
    color: var(--muted);
    transition: rotate 100ms;
  }
  [open] .chevron {
    rotate: 90deg;
  }
</style>
