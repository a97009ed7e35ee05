<script lang="ts">
  import { FIELDS } from '../../../solver/model/request/fields.ts';
  import { isInUse } from './in-use.ts';
  import { FOLDED_SECTIONS } from './layout.ts';
  import { revealField } from './reveal.ts';

  const FOLDED = FOLDED_SECTIONS.flatMap(({ fields }) => fields);
  const names = $derived(FOLDED.filter(isInUse));
</script>

<!-- What makes a preset special is often out of sight, far down the form. -->
{#if names.length > 0}
  <div class="row hint" role="group" aria-label="Further fields in use">
    Also set:
    {#each names as name (name)}
      <button class="link" onclick={() => revealField(name)}>{FIELDS[name].label}</button>
    {/each}
  </div>
{/if}

<style>
  div {
    flex-wrap: wrap;
    gap: 4px 6px;
    padding: 8px 14px;
    border-top: 1px solid var(--line);
  }
  button {
    padding: 3px 8px;
    border-radius: 11px;
    background: var(--accent-wash);
  }
</style>
