<script lang="ts" module>
  export interface Choice {
    name: string;
    about: string;
    pick: () => void;
  }
</script>

<script lang="ts">
  const { title, choices }: { title: string; choices: Choice[] } = $props();
</script>

{#if choices.length > 0}
  <section aria-label={title}>
    <h3>{title}</h3>
    {#each choices as { name, about, pick }, index (index)}
      <button type="button" onclick={pick}>
        <span class="link truncate">{name}</span>
        <span class="hint truncate">{about}</span>
      </button>
    {/each}
  </section>
{/if}

<style>
  button {
    display: grid;
    width: 100%;
    padding: 4px 8px;
    border: 0;
    border-radius: var(--radius);
    background: none;
    text-align: left;
  }
  button:hover {
    background: var(--hover);
  }
</style>
