<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Button from '../components/Button.svelte';
  import { METHOD_NAMES, methodName } from '../figures/words.ts';
  import { comparison } from '../state/comparison.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { baselineMethods, hasBaselines } from './baselines.ts';

  const { current } = $derived(session);
  const blocked = $derived(comparison.room === 0 || comparison.job.running);
  const first = $derived(comparison.entries.at(0));
  const methods = $derived(
    first && hasBaselines(first.pulse)
      ? baselineMethods(first.pulse).filter(
          (method) => METHOD_NAMES[method] !== methodName(first.pulse) && !comparison.baseline(first, method),
        )
      : [],
  );
</script>

<div class="row add" role="group" aria-label="Add a pulse">
  {#if current && !comparison.has(current)}
    <Button small icon={Plus} disabled={blocked} onclick={() => comparison.add([current])}>Current design</Button>
  {/if}
  <Button small icon={Plus} disabled={blocked} onclick={() => (navigation.view = 'library')}>From the library</Button>
  {#each methods as method (method)}
    <Button
      small
      icon={Plus}
      disabled={blocked}
      title="The first pulse’s slice at its thickness, by this method"
      onclick={() => first && comparison.add([first], method)}
    >
      {METHOD_NAMES[method]}
    </Button>
  {/each}
</div>

<style>
  .add {
    flex-wrap: wrap;
  }
</style>
