import type { DrawnPulse, Problem } from '../../main/api/wire.ts';
import { applyChanges, type Fix } from '../../solver/model/errors.ts';
import type { HardPulses, Pulse } from '../../solver/model/pulse.ts';
import { resolveRequest } from '../../solver/model/request/resolve.ts';
import type { DesignRequest, RequestInput } from '../../solver/model/request/schema.ts';
import { designPulse, withCurves } from '../api/calls.ts';
import { Job } from '../api/job.svelte.ts';
import { problemOf } from '../api/problem.ts';
import { describe } from '../figures/words.ts';
import { History } from './history.svelte.ts';
import type { NamedPulse } from './named-pulse.ts';
import { navigation } from './navigation.svelte.ts';
import { Pacer } from './pacer.ts';
import { PRESETS, type Preset } from './presets.ts';
import { withScannerDefaults } from './scanner-defaults.ts';
import { scanners } from './scanners.svelte.ts';

/** What the design view is working on: one step of undo. */
export interface Draft {
  request: RequestInput;
  /** The preset, entry or file that it started from. */
  origin: string;
  edited?: boolean;
  /** A stored or imported pulse, shown as it is until the request changes. */
  fixed?: Pulse;
  entryId?: string;
  parentId?: string;
}

function check(request: RequestInput): { resolved?: DesignRequest; refusal?: Problem } {
  try {
    return { resolved: resolveRequest(request).request };
  } catch (error) {
    return { refusal: problemOf(error) };
  }
}

/** A result that comes sooner than this replaces the last one without any marking in between. */
const MARK_AFTER_MS = 200;

class Session {
  readonly history = new History<Draft>({ request: PRESETS[0].request, origin: PRESETS[0].name });
  readonly job = new Job<DrawnPulse>('Designing');
  readonly #pacer = new Pacer((previewOnly) => this.#design(previewOnly));
  /** Counts changes, so that a result can be told from that of an earlier draft. */
  #revision = $state(0);

  /** The newest result, which may be of an earlier draft. */
  shown = $state.raw<DrawnPulse & { revision: number }>();
  cancelled = $state(false);
  /** Nothing new has come for a while, so the wait is worth showing. */
  waiting = $state(true);
  #waitTimer?: ReturnType<typeof setTimeout>;

  readonly draft = $derived(this.history.value);
  /** The draft's request with the scanner's defaults. */
  readonly request = $derived(withScannerDefaults(this.draft.request, scanners.active));
  readonly #checked = $derived(this.draft.fixed ? { resolved: this.draft.fixed.request } : check(this.request));
  readonly stale = $derived(this.shown?.revision !== this.#revision);
  readonly outdated = $derived(this.stale && this.waiting);
  readonly problem = $derived(this.#checked.refusal ?? this.job.problem);
  /** The values in force for fields left empty. */
  readonly resolved = $derived(this.stale ? this.#checked.resolved : this.shown?.pulse.request);

  /** The finished pulse of the present draft, ready to save, compare or export. */
  readonly current = $derived.by((): NamedPulse | undefined => {
    if (this.stale || !this.shown?.pulse.waveform) return undefined;
    const { origin, edited, entryId, parentId } = this.draft;
    const { pulse } = this.shown;
    return { name: edited ? describe(pulse) : origin, pulse, entryId, parentId };
  });

  edit(changes: Fix['changes']): void {
    const { request, origin, entryId, parentId } = this.draft;
    const next = applyChanges(request, changes);
    if (JSON.stringify(next) === JSON.stringify(request)) return;
    const draft = { request: next, origin, edited: true, parentId: entryId ?? parentId };
    this.history.push(draft, Object.keys(changes).join());
    this.refresh();
  }

  open(draft: Draft): void {
    this.history.push(draft);
    navigation.view = 'design';
    this.#pacer.stop();
    this.refresh();
  }

  openPreset({ request, name }: Preset): void {
    this.open({ request, origin: name });
  }

  openPulse({ name, pulse, entryId, parentId }: NamedPulse): void {
    this.open({ request: pulse.asked ?? pulse.request, origin: name, fixed: pulse, entryId, parentId });
  }

  /** Ties the draft to its new entry, so that the next edit descends from it. */
  markSaved(pulse: Pulse, entry: { id: string; name: string }): void {
    if (this.current?.pulse.id !== pulse.id) return;
    this.history.amend({ ...this.draft, origin: entry.name, edited: false, fixed: pulse, entryId: entry.id });
  }

  forgetEntry(id: string): void {
    const keep = (other?: string): string | undefined => (other === id ? undefined : other);
    this.history.amend({ ...this.draft, entryId: keep(this.draft.entryId), parentId: keep(this.draft.parentId) });
  }

  step(direction: -1 | 1): void {
    if (this.history.move(direction)) this.refresh();
  }

  /** Designs the draft again. */
  readonly refresh = (): void => {
    if (!this.stale) this.#waitAfresh();
    this.#revision++;
    this.cancelled = false;
    if (this.#checked.refusal) this.#stop();
    else this.#pacer.edited();
  };

  readonly cancel = (): void => {
    this.#stop();
    this.cancelled = true;
  };

  #waitAfresh(): void {
    clearTimeout(this.#waitTimer);
    this.waiting = false;
    this.#waitTimer = setTimeout(() => (this.waiting = true), MARK_AFTER_MS);
  }

  #stop(): void {
    this.#pacer.stop();
    this.job.cancel();
  }

  /** The shown hard pulses, unless they missed or needed a wider transition. */
  #warmStart(): HardPulses | undefined {
    const { request, report, hardPulses } = this.shown?.pulse ?? {};
    const widening = (request?.transitionFraction ?? 1) / (this.#checked.resolved?.transitionFraction ?? 1);
    return report?.limitsMet && Math.abs(widening - 1) < 0.05 ? hardPulses : undefined;
  }

  async #design(preview: boolean): Promise<void> {
    const { request, draft } = this;
    const revision = this.#revision;
    const show = (drawn: DrawnPulse | undefined): void => {
      if (!drawn) return;
      this.shown = { ...drawn, revision };
      this.#waitAfresh();
    };
    show(
      await this.job.run((context) =>
        draft.fixed
          ? withCurves(draft.fixed, context.signal)
          : designPulse(request, context, {
              preview,
              warmStart: preview ? this.#warmStart() : undefined,
              onPreview: show,
            }),
      ),
    );
  }
}

export const session = new Session();
