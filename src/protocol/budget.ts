// What a protocol costs in RF energy and in time.
import { significant } from '../solver/model/units.ts';
import { counted } from './library-wording.ts';
import type { Protocol } from './protocol.ts';

export interface Budget {
  /** Σ∫|B1|²dt over all the pulses of one train. */
  energyUt2Ms: number;
  /** √(slices × energy ÷ TR) */
  b1RmsUt: number;
  peakUt: number;
  /** What one train takes of the TR. Other slices may be played while a preparation waits. */
  trainMs: number;
  /** At this TR, within both the time and any limit on B1 rms. */
  mostSlices: number;
  /** For these slices, likewise. */
  shortestTrMs: number;
  /** Which of the two sets those. */
  boundBy: 'B1 rms' | 'time';
}

/** Keeps a figure that lies exactly on its limit from being rounded to the wrong side. */
const ROUNDING = 1e-9;

const sumOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

export function largestScaleOf({ flipsDeg, refocusing }: Protocol): number {
  return Math.max(...flipsDeg) / refocusing.request.flipDeg;
}

export function budgetOf(protocol: Protocol): Budget {
  const { preparations, excitation, refocusing, flipsDeg, echoSpacingMs, trMs, slices, b1RmsLimitUt } = protocol;
  const once = [...preparations.map(({ pulse }) => pulse.report), excitation.report];
  const refocusings = sumOf(flipsDeg.map((flipDeg) => (flipDeg / refocusing.request.flipDeg) ** 2));
  const energyUt2Ms = sumOf(once.map((report) => report.energyUt2Ms)) + refocusings * refocusing.report.energyUt2Ms;
  // The last echo is read for up to half a spacing.
  const echoesMs = (flipsDeg.length + 0.5) * echoSpacingMs;
  const trainMs = sumOf(once.map(({ durationMs }) => durationMs)) - excitation.report.isodelayMs + echoesMs;
  const waitingMs = preparations.map(({ pulse: { report }, leadMs }) => report.durationMs - report.isodelayMs + leadMs);
  const oneSliceMs = echoesMs + Math.max(0, ...waitingMs);
  const coolingMs = b1RmsLimitUt ? energyUt2Ms / b1RmsLimitUt ** 2 : 0;
  const perSliceMs = Math.max(trainMs, coolingMs);
  return {
    energyUt2Ms,
    b1RmsUt: Math.sqrt((slices * energyUt2Ms) / trMs),
    peakUt: Math.max(...once.map(({ peakUt }) => peakUt), largestScaleOf(protocol) * refocusing.report.peakUt),
    trainMs,
    mostSlices: trMs < oneSliceMs ? 0 : Math.floor(trMs / perSliceMs + ROUNDING),
    shortestTrMs: Math.max(slices * perSliceMs, oneSliceMs),
    boundBy: coolingMs > trainMs ? 'B1 rms' : 'time',
  };
}

/** False if the slices fit into the TR, and within any limit on B1 rms. */
export function overrunInWords(protocol: Protocol, { b1RmsUt, mostSlices, shortestTrMs }: Budget): string | false {
  const { trMs, slices, b1RmsLimitUt = Infinity } = protocol;
  const fewer = mostSlices > 0 ? `at most ${counted(mostSlices, 'slice')}, or ` : '';
  const problem =
    b1RmsUt > b1RmsLimitUt
      ? `B1 rms is ${significant(b1RmsUt)} µT, above the limit of ${b1RmsLimitUt} µT`
      : `A TR of ${trMs} ms has no time for ${slices === 1 ? 'the train' : `${slices} slices`}`;
  return slices > mostSlices && `${problem}. Use ${fewer}a TR of at least ${significant(shortestTrMs, 4, 'up')} ms.`;
}
