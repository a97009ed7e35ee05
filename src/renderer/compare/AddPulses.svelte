<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Button from '../components/Button.svelte';
  import { METHOD_NAMES } from '../figures/words.ts';
  import { comparison } from '../state/comparison.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { baselineMethods, baselineRequest, hasBaselines } from './baselines.ts';

  const { current } = $derived(session);
  const blocked = $derived(comparison.room === 0 || comparison.job.running);
  const has = (test: (pulse: (typeof comparison.entries)[number]['pulse']) => boolean): boolean =>
    comparison.entries.some(({ pulse }) => test(pulse));
  const first = $derived(comparison.entries.at(0)?.pulse);
  const methods = $derived(first && hasBaselines(first) ? baselineMethods(first) : []);
</script>

<div class="row add" role="group" aria-label="Add a pulse">
  {#if current && !has(({ id }) => id === current.pulse.id)}
    <Button small icon={Plus} disabled={blocked} onclick={() => comparison.add([current])}>Current design</Button>
  {/if}
  <Button small icon={Plus} disabled={blocked} onclick={() => (navigation.view = 'library')}>From the library</Button>
  {#each methods.filter((method) => !has(({ asked, request }) => Boolean(asked) && request.method === method)) as method (method)}
    <Button
      small
      icon={Plus}
      disabled={blocked}
      title="The first pulse’s slice, by this method"
      onclick={() => first && comparison.addBaseline(baselineRequest(first, method))}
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
