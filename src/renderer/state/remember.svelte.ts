import { z } from 'zod';
import { FORMAT_IDS } from '../../formats/format.ts';
import { scannerSchema } from '../../solver/model/scanner.ts';
import { answer, api } from '../api/client.ts';
import { exportChoice } from '../export/exporter.svelte.ts';
import { scanners } from './scanners.svelte.ts';
import { session, type Draft } from './session.svelte.ts';
import { theme, THEME_CHOICES } from './theme.svelte.ts';
import { toasts } from './toasts.svelte.ts';

const SAVE_AFTER_MS = 250;
/** Browsers refuse to finish a larger request after the page has gone. */
const KEEPALIVE_BYTES = 60_000;

/** Restores a setting, unless it is absent or damaged, and stores it whenever it changes. */
async function remember<Value>(
  key: string,
  schema: z.ZodType<Value>,
  read: () => Value,
  restore: (value: Value) => void,
): Promise<void> {
  const route = api.settings[':key'];
  const stored = schema.safeParse((await answer(route.$get({ param: { key } }))).value);
  if (stored.success) restore(stored.data);

  let pending: ReturnType<typeof setTimeout> | undefined;
  const store = (): void => {
    if (pending === undefined) return;
    clearTimeout(pending);
    pending = undefined;
    const json = { value: read() };
    const init = { keepalive: JSON.stringify(json).length < KEEPALIVE_BYTES };
    void toasts.attempt(() => route.$put({ param: { key }, json }, { init }));
  };
  addEventListener('pagehide', store);
  $effect.root(() => {
    $effect(() => {
      read();
      clearTimeout(pending);
      pending = setTimeout(store, SAVE_AFTER_MS);
    });
  });
}

/** Loose on purpose: a draft with a mistake in it comes back with its mistake. */
const draftShape = z.looseObject({ origin: z.string(), request: z.looseObject({ type: z.string() }) });
const draftSchema = z.custom<Draft>((value) => draftShape.safeParse(value).success);
const scannersSchema = z.object({ profiles: z.array(scannerSchema).min(1), activeIndex: z.int().min(0) });

const exportSchema = z.object({
  format: z.enum(FORMAT_IDS),
  options: z.partialRecord(
    z.enum(FORMAT_IDS),
    z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).optional()),
  ),
});

export async function restoreSettings(): Promise<void> {
  await Promise.all([
    remember(
      'theme',
      z.enum(THEME_CHOICES),
      () => theme.choice,
      (choice) => (theme.choice = choice),
    ),
    remember(
      'draft',
      draftSchema,
      () => session.draft,
      (draft) => session.history.amend(draft),
    ),
    remember(
      'export',
      exportSchema,
      () => $state.snapshot(exportChoice),
      (stored) => Object.assign(exportChoice, stored),
    ),
    remember(
      'scanners',
      scannersSchema,
      () => ({ profiles: scanners.profiles, activeIndex: scanners.activeIndex }),
      (stored) => Object.assign(scanners, stored),
    ),
  ]);
}
