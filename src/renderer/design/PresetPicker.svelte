<script lang="ts">
  import Redo2 from '@lucide/svelte/icons/redo-2';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import Button from '../components/Button.svelte';
  import { PRESETS } from '../state/presets.ts';
  import { session } from '../state/session.svelte.ts';

  const GROUPS = [...new Set(PRESETS.map(({ group }) => group))];
  const { origin, edited, fixed } = $derived(session.draft);
  const preset = $derived(edited || fixed ? undefined : PRESETS.find(({ name }) => name === origin));

  function choose(id: string): void {
    const chosen = PRESETS.find((candidate) => candidate.id === id);
    if (chosen) session.openPreset(chosen);
  }
</script>

<div class="picker">
  <div class="row">
    <h2 class="grow"><label for="preset">Preset</label></h2>
    <Button
      small
      variant="quiet"
      icon={Undo2}
      label="Undo"
      disabled={!session.history.canUndo}
      onclick={() => session.step(-1)}
    />
    <Button
      small
      variant="quiet"
      icon={Redo2}
      label="Redo"
      disabled={!session.history.canRedo}
      onclick={() => session.step(1)}
    />
  </div>
  <select id="preset" bind:value={() => preset?.id ?? '', choose}>
    <option value="" hidden>{edited ? `${origin} (edited)` : origin}</option>
    {#each GROUPS as label (label)}
      <optgroup {label}>
        {#each PRESETS.filter(({ group }) => group === label) as { id, name } (id)}<option value={id}>
            {name}
          </option>{/each}
      </optgroup>
    {/each}
  </select>
  <!-- It stays after an edit, so that the sliders do not move under the pointer. -->
  <p class="hint">
    {PRESETS.find(({ name }) => name === origin)?.description ??
      (fixed?.source
        ? 'An imported pulse. Match it to get one that you can edit.'
        : 'Changing a field makes a new pulse.')}
  </p>
</div>

<style>
  .picker {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 8px 14px 10px;
    border-bottom: 1px solid var(--line);
  }
</style>
