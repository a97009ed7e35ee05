import { EXAMPLES, type Example } from '../../protocol/examples.ts';
import { placed, placeFor } from '../../protocol/places.ts';
import { membersOf, spinEchoOf, timingOf, withPulses, type Member, type Protocol } from '../../protocol/protocol.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import type { RequestInput } from '../../solver/model/request/schema.ts';
import { designPulse } from '../api/calls.ts';
import { answer, api, follow } from '../api/client.ts';
import type { JobContext } from '../api/job.svelte.ts';
import { designBaseline, hasBaselines } from '../compare/baselines.ts';
import { encodeFile } from '../import/files.ts';
import type { NamedPulse } from '../state/named-pulse.ts';
import { navigation } from '../state/navigation.svelte.ts';
import { withScannerDefaults } from '../state/scanner-defaults.ts';
import { scanners } from '../state/scanners.svelte.ts';
import { toasts } from '../state/toasts.svelte.ts';
import { desk, type Work } from './desk.svelte.ts';

export const protocolRoute = api.protocols[':id'];

export async function loadProtocol(id: string): Promise<Work> {
  const { entry, protocol } = await answer(protocolRoute.$get({ param: { id } }));
  return { protocol, saved: { id, protocolId: entry.protocolId, name: entry.name } };
}

/** Opens a saved protocol, with another beside it if one is given. */
export const openSaved = (id: string, referenceId?: string): Promise<void> =>
  toasts.attempt(async () => {
    const reference = referenceId === undefined ? undefined : (await loadProtocol(referenceId)).protocol;
    desk.open({ ...(await loadProtocol(id)), reference });
  });

export async function readProtocol(chosen: File[], { signal }: JobContext): Promise<Protocol> {
  const files = await Promise.all(chosen.map(encodeFile));
  return answer(api.protocol.read.$post({ json: { files }, query: {} }, { init: { signal } }));
}

/** The spin echo of a matched excitation and its partner. Nothing for any other pulse. */
export function pairOf({ name, pulse }: NamedPulse): Protocol | undefined {
  return pulse.partner && spinEchoOf(name, { ...pulse, name }, pulse.partner);
}

export async function designExample({ name, requests, timing }: Example, context: JobContext): Promise<Protocol> {
  const designed = async (request: RequestInput): Promise<Pulse> =>
    (await designPulse(withScannerDefaults(request, scanners.active), context)).pulse;
  const [excitation, refocusing] = await Promise.all(requests.map(designed));
  return { ...spinEchoOf(name, excitation, refocusing), ...timing };
}

/** Puts a pulse into the open protocol, in the role of its type. A matched pair opens as a protocol of its own. */
export async function useInProtocol(subject: NamedPulse): Promise<void> {
  const pair = pairOf(subject);
  if (pair) return desk.open({ protocol: pair });
  navigation.view = 'protocol';
  await desk.designing.run(async (context) => {
    const before = desk.protocol ?? (await designExample(EXAMPLES[0], context));
    const pulse = { ...subject.pulse, name: subject.name };
    const place = placeFor(before, pulse);
    desk.open({ ...desk.work, protocol: placed(before, place, pulse), changes: undefined });
    toasts.show(`“${subject.name}” is now the protocol’s ${typeof place === 'number' ? 'preparation' : place}.`);
  });
}

/** Opens a matched pair beside the spin echo that is open, or asks what to set it against. */
export function comparePair(subject: NamedPulse): void {
  const [protocol, open] = [pairOf(subject), desk.protocol];
  if (!protocol) return;
  const isOtherPair = open?.flipsDeg.length === 1 && open.excitation.id !== protocol.excitation.id;
  desk.open({ protocol, reference: isOtherPair ? open : undefined });
  if (!isOtherPair) desk.dialog = 'compare';
}

/** Sets the open protocol against itself with classic SLR pulses of the same thickness. */
export async function compareWithClassicPulses(): Promise<void> {
  desk.closeDialog();
  await desk.designing.run(async (context) => {
    const { protocol } = desk;
    if (!protocol) return;
    const classic = async ({ pulse }: Member): Promise<Pulse> =>
      hasBaselines(pulse) ? (await designBaseline(pulse, 'slr', context)).pulse : pulse;
    const pulses = await Promise.all(membersOf(protocol).map(classic));
    desk.setReference({ ...withPulses(protocol, pulses), name: 'With classic SLR pulses' });
  });
}

/** The result takes the protocol's place, with the original beside it. */
export const redesign = (): Promise<unknown> =>
  desk.designing.run(async ({ signal, report }) => {
    const { work, varyGradient } = desk;
    if (!work) return;
    const json = { protocol: work.protocol, scanner: scanners.active, varyGradient };
    const { protocol, changes } = await follow(
      signal,
      (query, options) => api.protocol.redesign.$post({ json, query }, options),
      (event) => event.type === 'progress' && report(event.progress),
    );
    const isChanged = changes.some(({ keptBecause }) => !keptBecause);
    desk.open(isChanged ? { protocol, reference: work.protocol, changes } : { ...work, changes });
  });

/** Gives the protocol beside the open one its timing, tissue and limit. The flips stay, since they are often the point. */
export function alignReference(): void {
  const { work } = desk;
  if (!work?.reference) return;
  const { name, preparations, excitation, refocusing, flipsDeg } = work.reference;
  const timing = timingOf(work.protocol);
  const sameCount = flipsDeg.length === timing.flipsDeg.length;
  const reference = { name, preparations, excitation, refocusing, ...timing, ...(sameCount && { flipsDeg }) };
  desk.open({ ...work, reference });
}

export function swapSides(): void {
  const { protocol, reference } = desk;
  if (protocol && reference) desk.open({ protocol: reference, reference: protocol });
}
