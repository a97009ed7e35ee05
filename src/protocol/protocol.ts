// A protocol: a named set of pulses with their roles and timing.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { z } from 'zod';
import { crusherCyclesPerMm } from '../solver/analysis/echo-train/slice.ts';
import type { EchoTrain } from '../solver/analysis/echo-train/train.ts';
import type { Pulse } from '../solver/model/pulse.ts';
import { hzPerMm } from '../solver/model/units.ts';

export const PROTOCOL_VERSION = 1;
export const MAX_ECHOES = 512;
export const MAX_PREPARATIONS = 4;
export const MAX_FLIP_DEG = 270;

const between = (min: number, max: number): z.ZodNumber => {
  const message = `expected a number from ${min} to ${max}`;
  const ofType = ({ input }: { input: unknown }): string =>
    typeof input === 'string' ? `${message}, without a unit or other text` : message;
  return z.number({ error: ofType }).min(min, message).max(max, message);
};
const FLIPS = `expected a list of 1 to ${MAX_ECHOES} flips, one an echo, such as [180, 120, 120]`;

export const leadSchema = between(0.01, 100_000);

export const timingSchema = z.object({
  // The length is checked first, so that a huge list is refused at once.
  flipsDeg: z
    .custom<unknown[]>((list) => Array.isArray(list) && list.length > 0 && list.length <= MAX_ECHOES, FLIPS)
    .pipe(z.array(between(0, MAX_FLIP_DEG))),
  echoSpacingMs: between(0.05, 10_000),
  t1Ms: between(0.1, 1e12),
  t2Ms: between(0.1, 1e12),
  trMs: between(0.1, 1e6),
  slices: between(1, 10_000).int('expected a whole number').default(1),
  crusherCycles: between(1, 1000).optional(),
  b1RmsLimitUt: between(0.01, 1000).optional(),
});
export type Timing = z.output<typeof timingSchema>;

export interface Protocol extends EchoTrain {
  name: string;
  trMs: number;
  /** Trains in one TR. With multiband pulses, each train takes all of their bands. */
  slices: number;
  b1RmsLimitUt?: number;
}

export type Role = 'preparation' | 'excitation' | 'refocusing';

export interface Member {
  role: Role;
  /** The role as a user reads it, different for each pulse of a protocol. */
  label: string;
  pulse: Pulse;
}

/** What a redesign did to one member. */
export interface PulseChange {
  label: string;
  energyBeforeUt2Ms: number;
  energyAfterUt2Ms: number;
  /** Present if the pulse was left as it is. */
  keptBecause?: string;
}

export function membersOf({ preparations, excitation, refocusing }: Protocol): Member[] {
  return [
    ...preparations.map(({ pulse }, j): Member => ({ role: 'preparation', label: `Preparation ${j + 1}`, pulse })),
    { role: 'excitation', label: 'Excitation', pulse: excitation },
    { role: 'refocusing', label: 'Refocusing', pulse: refocusing },
  ];
}

/** The same protocol with other pulses, given in the order of `membersOf`. */
export function withPulses(protocol: Protocol, pulses: Pulse[]): Protocol {
  const [excitation, refocusing] = pulses.slice(-2);
  const preparations = protocol.preparations.map(({ leadMs }, j) => ({ pulse: pulses[j], leadMs }));
  return { ...protocol, preparations, excitation, refocusing };
}

export const isMatchedPair = ({ excitation, refocusing }: Protocol): boolean =>
  excitation.partner?.id === refocusing.id;

export function timingOf(protocol: Timing): Timing {
  const keys = Object.keys(timingSchema.shape) as (keyof Timing)[];
  return Object.fromEntries(
    keys.flatMap((key) => (protocol[key] === undefined ? [] : [[key, protocol[key]]])),
  ) as Timing;
}

/** Sixteen hex digits that stand for the pulses and the timing, whatever the names. */
export function protocolId(protocol: Protocol): string {
  const pulses = membersOf(protocol).map(({ pulse }) => pulse.id);
  const text = JSON.stringify([pulses, protocol.preparations.map(({ leadMs }) => leadMs), timingOf(protocol)]);
  return bytesToHex(sha256(new TextEncoder().encode(text))).slice(0, 16);
}

/** Across the slice, where a sequence must play the ideal crushers that a protocol asks for. */
export const USUAL_CRUSHER_CYCLES = 4;
/** Room for ramps and a short readout around the pulses. */
const ROOM_MS = 4;
/** A crusher's mean strength, with its ramps, on a modest gradient system. */
const CRUSHER_MT_PER_M = 15;

/** A whole number of milliseconds into which the two pulses fit with their gradients. */
export function roomyEchoSpacingMs(excitation: Pulse, refocusing: Pulse): number {
  const cyclesPerMm = crusherCyclesPerMm({ excitation, refocusing, crusherCycles: USUAL_CRUSHER_CYCLES });
  const crusherMs = (1000 * cyclesPerMm) / hzPerMm(CRUSHER_MT_PER_M, excitation.request.nucleus);
  const halfMs = Math.max(0, excitation.report.isodelayMs) + refocusing.report.durationMs / 2 + crusherMs;
  return Math.ceil(2 * halfMs + ROOM_MS);
}

/** One spin echo of two pulses, in grey matter at 3 T. A matched excitation brings its own refocusing pulse. */
export function spinEchoOf(name: string, excitation: Pulse, refocusing: Pulse): Protocol {
  const echoSpacingMs = roomyEchoSpacingMs(excitation, refocusing);
  const timing = {
    flipsDeg: [refocusing.request.flipDeg],
    echoSpacingMs,
    t1Ms: 1300,
    t2Ms: 100,
    trMs: 3000,
    slices: 1,
  };
  return { name, preparations: [], excitation, refocusing, ...timing };
}
