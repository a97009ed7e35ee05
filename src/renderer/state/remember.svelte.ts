import { z } from 'zod';
import { FORMAT_IDS } from '../../formats/format.ts';
import { scannerSchema, type ScannerProfile } from '../../solver/model/scanner.ts';
import { Setting, type SettingRules } from '../api/setting.ts';
import { exportChoice } from '../export/exporter.svelte.ts';
import { desk, workSchema } from '../protocol/desk.svelte.ts';
import { navigation } from './navigation.svelte.ts';
import { scanners } from './scanners.svelte.ts';
import { session, type Draft } from './session.svelte.ts';
import { theme, THEME_CHOICES } from './theme.svelte.ts';
import { toasts } from './toasts.svelte.ts';

const SAVE_AFTER_MS = 250;

/** A dialog may hold a copy of a setting, and would undo whatever arrived after it had opened. */
const mayAdopt = (): boolean => !navigation.dialog;

/** Restores a setting, stores it whenever it changes, and looks for other windows' changes on coming to the front. */
async function remember(rules: SettingRules): Promise<void> {
  const setting = new Setting(rules);
  await setting.load();

  let queue = Promise.resolve();
  const exchange = (): void => void (queue = queue.then(() => toasts.attempt(() => setting.exchange(mayAdopt))));
  addEventListener('focus', exchange);
  addEventListener('pagehide', () => setting.flush());
  $effect.root(() => {
    $effect(() => {
      rules.read();
      // Read here, so that closing a dialog catches up on what it held back.
      mayAdopt();
      const pending = setTimeout(exchange, SAVE_AFTER_MS);
      return () => clearTimeout(pending);
    });
  });
}

/** Passes a stored value on, unless it is absent or damaged. */
const ifValid =
  <Value>(schema: z.ZodType<Value>, use: (value: Value) => void) =>
  (stored: unknown): void => {
    const parsed = schema.safeParse(stored);
    if (parsed.success) use(parsed.data);
  };

/** Loose on purpose: a draft with a mistake in it comes back with its mistake. */
const draftShape = z.looseObject({ origin: z.string(), request: z.looseObject({ type: z.string() }) });
const draftSchema = z.custom<Draft>((value) => draftShape.safeParse(value).success);
const scannersSchema = z.object({ profiles: z.array(z.unknown()), activeIndex: z.int().min(0) });

const exportSchema = z.object({
  format: z.enum(FORMAT_IDS),
  options: z.partialRecord(
    z.enum(FORMAT_IDS),
    z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).optional()),
  ),
});

const restoreTheme = ifValid(z.enum(THEME_CHOICES), (choice) => (theme.choice = choice));
const restoreExport = ifValid(exportSchema, (stored) => Object.assign(exportChoice, stored));

/** One profile that cannot be read does not cost the others. */
const restoreScanners = ifValid(scannersSchema, (stored) => {
  const parsed = stored.profiles.map((profile) => scannerSchema.safeParse(profile).data);
  const profiles = parsed.filter((profile) => profile !== undefined);
  if (profiles.length === 0) return;
  scanners.profiles = profiles;
  scanners.activeIndex = Math.max(
    0,
    profiles.findIndex((profile) => profile === parsed[stored.activeIndex]),
  );
});

/** A window keeps to its scanner, whichever another chooses, and says so if that scanner has changed. */
function adoptScanners(stored: unknown, isOwn: boolean): void {
  const before = scanners.active;
  const isAsBefore = (profile: ScannerProfile): boolean => JSON.stringify(profile) === JSON.stringify(before);
  restoreScanners(stored);
  const kept = scanners.profiles.find(isAsBefore) ?? scanners.profiles.find(({ name }) => name === before.name);
  if (kept && !isOwn) scanners.activeIndex = scanners.profiles.indexOf(kept);
  if (isAsBefore(scanners.active)) return;
  session.refresh();
  toasts.show(`Another window changed “${before.name}”. This one uses “${scanners.active.name}” as stored.`, 'warning');
}

export async function restoreSettings(): Promise<void> {
  await Promise.all([
    remember({ key: 'theme', read: () => theme.choice, restore: restoreTheme, adopt: restoreTheme }),
    remember({
      key: 'export',
      read: () => $state.snapshot(exportChoice),
      restore: restoreExport,
      adopt: restoreExport,
    }),
    remember({
      key: 'scanners',
      read: () => ({ profiles: scanners.profiles, activeIndex: scanners.activeIndex }),
      restore: restoreScanners,
      adopt: adoptScanners,
    }),
    // Each window works on a draft of its own, and the one edited last comes back.
    remember({
      key: 'draft',
      read: () => session.draft,
      restore: ifValid(draftSchema, (draft) => session.history.amend(draft)),
    }),
    remember({
      key: 'protocol',
      read: () => desk.work ?? null,
      restore: ifValid(workSchema, (work) => desk.history.amend(work)),
    }),
  ]);
}
