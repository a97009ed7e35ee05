import type { DrawnPulse, Problem } from '../../main/api/wire.ts';
import { applyChanges, type Fix } from '../../solver/model/errors.ts';
import type { HardPulses, Pulse } from '../../solver/model/pulse.ts';
import { resolveRequest } from '../../solver/model/request/resolve.ts';
import type { DesignRequest, RequestInput } from '../../solver/model/request/schema.ts';
import { designPulse, withCurves } from '../api/calls.ts';
import { Job } from '../api/job.svelte.ts';
import { problemOf } from '../api/problem.ts';
import { Unread } from '../components/unread.svelte.ts';
import { describe } from '../figures/words.ts';
import { draftOf, requestOf, type Draft } from './draft.ts';
import { History } from './history.svelte.ts';
import { keyOf, LongDesign } from './long-design.svelte.ts';
import type { NamedPulse } from './named-pulse.ts';
import { navigation } from './navigation.svelte.ts';
import { Pacer } from './pacer.ts';
import { PRESETS, type Preset } from './presets.ts';
import { scanners } from './scanners.svelte.ts';
import { takesLong } from './takes-long.ts';
import { toasts } from './toasts.svelte.ts';

export type { Draft };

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
  readonly history = new History<Draft>(draftOf(PRESETS[0]));
  readonly job = new Job<DrawnPulse>('Designing');
  readonly #pacer = new Pacer((previewOnly) => this.#design(previewOnly));
  /** Counts changes, so that a result can be told from that of an earlier draft. */
  #revision = $state(0);

  readonly unread = new Unread();
  /** The latest long design, which may be of another draft. */
  long = $state.raw<LongDesign>();
  /** What long designs gave, by request, so that going back to one does not run it again. */
  readonly #kept = new Map<string, { drawn: DrawnPulse; stoppedEarly: boolean }>();

  /** The newest result, which may be of an earlier draft. */
  shown = $state.raw<DrawnPulse & { revision: number }>();
  cancelled = $state(false);
  /** Nothing new has come for a while, so the wait is worth showing. */
  waiting = $state(true);
  #waitTimer?: ReturnType<typeof setTimeout>;

  readonly draft = $derived(this.history.value);
  /** The draft's request with the scanner's defaults. */
  readonly request = $derived(requestOf(this.draft, scanners.active));
  /** Whether the draft still has a long design to go through. */
  readonly isLong = $derived(!this.draft.fixed && !this.draft.refocusing && takesLong(this.request));
  /** The long design of the present draft. */
  readonly ownLong = $derived(this.isLong && this.long?.key === keyOf(this.request) ? this.long : undefined);
  readonly #ownJob = $derived(this.isLong ? this.ownLong?.job : this.job);
  readonly progress = $derived(this.#ownJob?.progress);
  readonly #checked = $derived(this.draft.fixed ? { resolved: this.draft.fixed.request } : check(this.request));
  readonly stale = $derived(this.shown?.revision !== this.#revision || this.unread.first !== undefined);
  readonly outdated = $derived(this.stale && this.waiting);
  readonly problem = $derived(this.#checked.refusal ?? this.#ownJob?.problem);
  readonly awaitsStart = $derived(this.isLong && !this.progress && !this.problem && !this.unread.first);
  /** The values in force for fields left empty. */
  readonly resolved = $derived(this.stale ? this.#checked.resolved : this.shown?.pulse.request);

  /** The finished pulse of the present draft, ready to save, compare or export. */
  readonly current = $derived.by((): NamedPulse | undefined => {
    if (this.stale || this.isLong || !this.shown?.pulse.waveform) return undefined;
    const { origin, edited, entryId, parentId } = this.draft;
    const { pulse } = this.shown;
    return { name: edited ? describe(pulse) : origin, pulse, entryId, parentId };
  });

  #editedBy(changes: Fix['changes']): Draft {
    const { request, origin, entryId, parentId, timing, rival, fixed, refocusing = fixed?.partner } = this.draft;
    const keepsPartner = request.refocusedBy && !('refocusedBy' in changes) && !refocusing?.report.corrections;
    return {
      request: applyChanges(request, changes),
      origin,
      edited: true,
      parentId: entryId ?? parentId,
      timing,
      rival,
      refocusing: keepsPartner ? refocusing : undefined,
    };
  }

  edit(changes: Fix['changes']): void {
    const draft = this.#editedBy(changes);
    if (keyOf(draft.request) === keyOf(this.draft.request)) return;
    this.history.push(draft, Object.keys(changes).join());
    this.refresh();
  }

  /** Designs with a fix, even one that changes nothing in a stored pulse's request. */
  apply({ changes }: Pick<Fix, 'changes'>): void {
    this.open(this.#editedBy(changes));
  }

  /** Unlike an edit, this starts a long design too. */
  open(draft: Draft): void {
    this.history.push(draft);
    navigation.view = 'design';
    this.unread.revert();
    this.#pacer.stop();
    this.refresh();
    if (this.isLong && !this.progress && !this.#checked.refusal) void this.#runLong();
  }

  openPreset(preset: Preset): void {
    this.open(draftOf(preset));
  }

  openPulse({ name, pulse, entryId, parentId }: NamedPulse): void {
    this.open({ request: pulse.asked ?? pulse.request, origin: name, fixed: pulse, entryId, parentId });
  }

  /** Names the draft as it was saved. Given the pulse's own entry, the next edit descends from that. */
  markSaved(pulse: Pulse, entry: { id?: string; name: string }): void {
    if (this.current?.pulse.id !== pulse.id) return;
    this.history.amend({ ...this.draft, origin: entry.name, edited: false, fixed: pulse, entryId: entry.id });
  }

  forgetEntry(id: string): void {
    const keep = (other?: string): string | undefined => (other === id ? undefined : other);
    this.history.amend({ ...this.draft, entryId: keep(this.draft.entryId), parentId: keep(this.draft.parentId) });
  }

  step(direction: -1 | 1): void {
    if (this.unread.first) this.unread.revert();
    else if (this.history.move(direction)) this.refresh();
  }

  /** Follows a change to the draft or the scanner. */
  readonly refresh = (): void => {
    if (!this.stale) this.#waitAfresh();
    this.#revision++;
    this.cancelled = false;
    if (!this.#checked.refusal && !this.isLong) return this.#pacer.edited();
    this.#stop();
    this.#showLong();
  };

  /** Designs the draft from the beginning, however long that takes. */
  readonly start = (): void => {
    this.#kept.delete(keyOf(this.request));
    this.history.amend({ ...this.draft, fixed: undefined, stoppedEarly: undefined });
    this.refresh();
    if (this.isLong && !this.#checked.refusal) void this.#runLong();
  };

  readonly cancel = (): void => {
    this.#stop();
    this.ownLong?.job.cancel();
    this.#revision++;
    this.cancelled = true;
  };

  readonly #show = (drawn: DrawnPulse | undefined, revision = this.#revision): void => {
    if (!drawn) return;
    this.shown = { ...drawn, revision };
    this.#waitAfresh();
  };

  /** Shows what there is of the draft's long design. A result goes into the draft, and so outlives a restart. */
  #showLong(): void {
    const kept = this.isLong && this.#kept.get(keyOf(this.request));
    if (!kept) return this.#show(this.progress && this.ownLong?.best);
    this.history.amend({ ...this.draft, fixed: kept.drawn.pulse, stoppedEarly: kept.stoppedEarly });
    this.#show(kept.drawn);
  }

  async #runLong(): Promise<void> {
    if (this.long?.job.running) this.long.stop();
    const long = (this.long = new LongDesign(this.draft, this.request));
    const drawn = await long.run(() => this.#showLong());
    if (!drawn) return;
    this.#kept.set(long.key, { drawn, stoppedEarly: long.stopped });
    const isInView = this.ownLong === long && navigation.view === 'design';
    this.#showLong();
    if (isInView || this.long !== long) return;
    const run = (): void => this.open(long.draft);
    toasts.show(`Designed: ${describe(drawn.pulse)}.`, 'info', { label: 'Show it', run });
  }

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
    const show = (drawn: DrawnPulse | undefined): void => this.#show(drawn, revision);
    show(
      await this.job.run((context) =>
        draft.fixed
          ? withCurves(draft.fixed, context.signal)
          : designPulse(request, context, {
              preview,
              warmStart: preview ? this.#warmStart() : undefined,
              refocusing: draft.refocusing,
              onPreview: show,
            }),
      ),
    );
  }
}

export const session = new Session();
