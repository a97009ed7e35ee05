<script lang="ts">
  import type { Pulse } from '../../solver/model/pulse.ts';
  import { scannerWarnings } from '../../solver/model/scanner.ts';
  import Notice from '../components/Notice.svelte';
  import { inWords } from '../figures/in-words.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { fixAction } from './form/faults.ts';
  import { scannerFixes } from './remedies.ts';

  const { pulse }: { pulse: Pulse } = $props();
  const warnings = $derived(scannerWarnings(pulse, scanners.active));
</script>

{#if warnings.every(({ limit }) => limit === 'fieldT')}
  <Notice tone="good">Within the limits of {scanners.active.name}.</Notice>
{/if}
{#each warnings as warning (warning.message)}
  <Notice tone="warning" actions={scannerFixes(pulse, warning, scanners.active).map(fixAction)}>
    {inWords(warning.message)}
  </Notice>
{/each}
