<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Redo2 from '@lucide/svelte/icons/redo-2';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import Button from '../components/Button.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import Notice from '../components/Notice.svelte';
  import { unreadHere } from '../components/unread.svelte.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { desk, simulate } from './desk.svelte.ts';
  import Outcome from './Outcome.svelte';
  import ProtocolActions from './ProtocolActions.svelte';
  import ProtocolChooser from './ProtocolChooser.svelte';
  import ProtocolDialogs from './ProtocolDialogs.svelte';
  import ProtocolForm from './ProtocolForm.svelte';
  import TrainPlots from './TrainPlots.svelte';

  const { simulation, referenceSimulation, history, designing } = desk;
  const unread = unreadHere();
  const beside = $derived(desk.reference && !referenceSimulation.problem && referenceSimulation.result);
  const all = $derived(simulation.result && [simulation.result, ...(beside ? [beside] : [])]);
  /** What is shown is not of what the form says. */
  const stale = $derived(simulation.problem !== undefined || unread?.first !== undefined);
  const busy = $derived(simulation.running || referenceSimulation.running || designing.running);

  $effect(() => simulate(simulation, desk.protocol, scanners.active));
  $effect(() => simulate(referenceSimulation, desk.reference, scanners.active));

  function step(direction: -1 | 1): void {
    if (unread?.first) unread.revert();
    else if (!designing.running) history.move(direction);
  }

  function shortcut(event: KeyboardEvent): void {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector('dialog[open]')) return;
    const open = (dialog: typeof desk.dialog): void => void (desk.work && !stale && (desk.dialog = dialog));
    const actions: Record<string, (() => void) | undefined> = {
      z: () => step(event.shiftKey ? 1 : -1),
      y: () => step(1),
      s: () => open('save'),
      e: () => open('export'),
    };
    const action = actions[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  }
</script>

<svelte:window onkeydown={shortcut} />

{#if desk.work}
  <div class="protocol" data-protocol={busy ? 'busy' : stale ? 'stale' : 'ready'}>
    <section class="side form" aria-label="Pulses and timing" inert={designing.running}>
      <div class="toolbar row">
        <Button small icon={FolderOpen} onclick={() => (desk.dialog = 'open')}>Open</Button>
        <span class="grow"></span>
        <Button small variant="quiet" icon={Undo2} label="Undo" disabled={!history.canUndo} onclick={() => step(-1)} />
        <Button small variant="quiet" icon={Redo2} label="Redo" disabled={!history.canRedo} onclick={() => step(1)} />
      </div>
      <div class="panel stack"><ProtocolForm protocol={desk.work.protocol} /></div>
    </section>
    <div class="middle">
      {#if all}<TrainPlots {all} {stale} />{/if}
    </div>
    <section class="side result" aria-label="Budget and signal">
      <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
      <div class="panel stack" tabindex="0">
        {#if unread?.first}
          <Notice tone="warning">“{unread.first.label}” cannot be read, so these figures are out of date.</Notice>
        {:else if simulation.problem?.field}
          <Notice tone="warning">Correct the marked field. These figures are out of date.</Notice>
        {:else if simulation.problem || !all}
          <JobStatus job={simulation} />
        {/if}
        {#if all}<div class="stack" class:stale inert={stale || designing.running}><Outcome {all} /></div>{/if}
      </div>
      <ProtocolActions disabled={stale || designing.running} />
    </section>
  </div>
  <ProtocolDialogs work={desk.work} />
{:else}
  <div class="panel">
    <div class="start stack">
      <h2>Work on a protocol</h2>
      <p class="muted">
        A protocol is a set of pulses with their timing. See whether its echo train fits your B1 rms budget, what the
        signal loses, and how much a redesign saves.
      </p>
      <JobStatus job={designing} cancellable />
      <ProtocolChooser onpick={(work) => desk.open(work)} />
    </div>
  </div>
{/if}

<style>
  .protocol {
    display: grid;
    grid-template: minmax(0, 1fr) / clamp(min(270px, 28vw), 21vw, 330px) minmax(0, 1fr) clamp(
        min(320px, 35vw),
        24vw,
        360px
      );
  }
  .side {
    display: flex;
    flex-direction: column;
    background: var(--surface);
  }
  .side .panel {
    flex: 1;
  }
  .form {
    --control-width: 124px;
    --gap: 6px;
    border-right: 1px solid var(--line);
  }
  .toolbar {
    padding-block: 6px;
  }
  .middle {
    display: flex;
    flex-direction: column;
    padding: var(--gap);
    overflow-y: auto;
  }
  .result {
    border-left: 1px solid var(--line);
  }
  .start {
    max-width: 480px;
    margin: 5vh auto;
  }
  .start h2 {
    font-size: 16px;
  }
</style>
