<script lang="ts">
  import BookmarkCheck from '@lucide/svelte/icons/bookmark-check';
  import BookmarkPlus from '@lucide/svelte/icons/bookmark-plus';
  import Download from '@lucide/svelte/icons/download';
  import Layers from '@lucide/svelte/icons/layers';
  import Button from '../components/Button.svelte';
  import CheckField from '../components/CheckField.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import { redesign } from './actions.ts';
  import { desk } from './desk.svelte.ts';

  const { disabled }: { disabled: boolean } = $props();
</script>

<div class="actions">
  <JobStatus job={desk.designing} cancellable />
  {#if !desk.designing.running}
    <CheckField
      label="Let the gradient vary (VERSE)"
      help={desk.varyGradient ? 'It saves more, and blurs the slice off resonance.' : undefined}
      value={desk.varyGradient}
      onchange={(on) => (desk.varyGradient = on)}
    />
    <Button {disabled} title="Every pulse again, at the same thickness and timing" onclick={redesign}>
      Redesign for least energy
    </Button>
  {/if}
  <div class="three">
    <Button icon={Layers} {disabled} onclick={() => (desk.dialog = 'compare')}>Compare</Button>
    <Button icon={desk.isSaved ? BookmarkCheck : BookmarkPlus} {disabled} onclick={() => (desk.dialog = 'save')}>
      {desk.isSaved ? 'Saved' : 'Save'}
    </Button>
    <Button variant="primary" icon={Download} {disabled} onclick={() => (desk.dialog = 'export')}>Export</Button>
  </div>
</div>

<style>
  .actions {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 10px 14px;
    border-top: 1px solid var(--line);
  }
  .three {
    display: grid;
    grid-template-columns: repeat(3, auto);
    gap: 6px;
  }
</style>
