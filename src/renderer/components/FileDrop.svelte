<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';

  interface Props {
    label: string;
    help?: string;
    multiple?: boolean;
    onfiles: (files: File[]) => void;
  }

  const { label, help, multiple = false, onfiles }: Props = $props();
  let over = $state(false);

  function drop(event: DragEvent): void {
    // Marks the drop as taken, so that the window does not also import it as a pulse.
    event.preventDefault();
    over = false;
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) onfiles(files);
  }

  function choose(input: HTMLInputElement): void {
    const files = [...(input.files ?? [])];
    input.value = '';
    if (files.length > 0) onfiles(files);
  }
</script>

<label class:over>
  <input
    type="file"
    title=""
    {multiple}
    onchange={(event) => choose(event.currentTarget)}
    ondragenter={() => (over = true)}
    ondragleave={() => (over = false)}
    ondrop={drop}
  />
  <FileUp size={20} aria-hidden="true" />
  <strong>{label}</strong>
  {#if help}<span class="hint">{help}</span>{/if}
</label>

<style>
  label {
    position: relative;
    display: grid;
    justify-items: center;
    gap: 4px;
    padding: 16px;
    border: 1px dashed var(--line-strong);
    border-radius: 8px;
    background: var(--sunken);
    color: var(--accent);
    text-align: center;
    overflow-wrap: anywhere;
  }
  strong {
    font-weight: 500;
  }
  label:hover,
  .over {
    border-color: var(--accent);
    background: var(--accent-wash);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    cursor: pointer;
    opacity: 0;
  }
</style>
