<script lang="ts">
  import type { Job } from '../api/job.svelte.ts';
  import { tidied } from '../figures/in-words.ts';
  import Notice from './Notice.svelte';
  import ProgressBar from './ProgressBar.svelte';

  const { job, cancellable = false }: { job: Job<unknown>; cancellable?: boolean } = $props();
</script>

{#if job.progress}
  <ProgressBar progress={job.progress} oncancel={cancellable ? job.cancel : undefined} />
{:else if job.problem}
  <Notice tone="error">{tidied(job.problem.message)}</Notice>
{/if}
