// One repetition of each kind of scan. A slice is read out along its axis, z; a sweep acquires without a gradient.
import type { Nucleus } from '../solver/model/units.ts';
import { sumOf } from '../formats/polar.ts';
import { toHzPerM } from '../formats/pulseq/pulse-block.ts';
import type { Block } from '../formats/pulseq/sequence.ts';
import { ceilTo } from '../formats/trapezoid.ts';
import { detuned, hardPulseBlock, lobeBlock, readoutBlock, signalBlock, type Centred } from './blocks.ts';
import type { Readout, ScanKind } from './readout.ts';
import type { System } from './system.ts';

export interface Shot {
  blocks: Block[];
  /** From the excitation's effective centre to k = 0. */
  echoTimeUs: number;
  /** In a prepared scan: from the effective centre of the pulse under test to that of the excitation. */
  recoveryUs?: number;
  /** Whether it differs from the shot before only in the frequency and phase of its RF. */
  repeats?: boolean;
}

export interface Setting {
  system: System;
  nucleus: Nucleus;
  /** Absent for a sweep. */
  readout?: Readout;
}

/** An interpreter makes an event of each delay, which a single raster step would leave no room for. */
const LEAST_WAIT_US = 40;
const SWEEP_CRUSHER_CYCLES_PER_M = 1000;

export const durationOf = (blocks: Block[]): number => sumOf(blocks.map((block) => block.durationUs));

/** From one block's centre to another's, with `between` played in between. */
function spanUs(first: Centred, between: Block[], second: Centred): number {
  return first.block.durationUs - first.centreUs + durationOf(between) + second.centreUs;
}

function lineOf({ readout, nucleus, system }: Setting): Centred {
  return readout ? readoutBlock(readout, nucleus, system) : signalBlock(system);
}

/**
 * A crusher or spoiler has the area of the whole readout, which moves what it dephases beyond the sampled k-space.
 * It is played on x too, across which the phantom is wide.
 */
function crusherArea(setting: Setting): number {
  if (!setting.readout) return (1e6 * SWEEP_CRUSHER_CYCLES_PER_M) / toHzPerM(1, setting.nucleus);
  const { areaBefore, areaAfter } = lineOf(setting);
  return areaBefore + areaAfter;
}

/** Leaves no transverse magnetization that the next shot could bring back into its readout. */
function closingSpoiler(setting: Setting): Block {
  const area = crusherArea(setting);
  return lobeBlock({ z: 2 * area, x: area }, setting.nucleus, setting.system);
}

export function gradientEcho(excitation: Centred, setting: Setting): Shot {
  const { system, nucleus, readout } = setting;
  const line = lineOf(setting);
  const rewinder = readout ? [lobeBlock({ z: -excitation.areaAfter - line.areaBefore }, nucleus, system)] : [];
  return {
    blocks: [excitation.block, ...rewinder, line.block, closingSpoiler(setting)],
    echoTimeUs: spanUs(excitation, rewinder, line),
  };
}

function crushedSpinEcho(refocusing: Centred, setting: Setting): Shot {
  const { system, nucleus } = setting;
  const excitation = hardPulseBlock(nucleus, system);
  const line = lineOf(setting);
  const x = crusherArea(setting);
  // The z area on each side of the refocusing pulse's effective centre, the second up to the echo.
  const side = x + Math.max(refocusing.areaBefore, refocusing.areaAfter);
  const left = lobeBlock({ z: side - refocusing.areaBefore, x }, nucleus, system);
  const right = lobeBlock({ z: side - refocusing.areaAfter - line.areaBefore, x }, nucleus, system);
  const [firstUs, secondUs] = [spanUs(excitation, [left], refocusing), spanUs(refocusing, [right], line)];
  // Each half gets a delay, so that the spin echo falls on the gradient echo to within half a raster.
  const { blockUs } = system.rasters;
  const wait = (shortfallUs: number): Block => ({
    durationUs: ceilTo(LEAST_WAIT_US, blockUs) + Math.max(0, ceilTo(shortfallUs - blockUs / 2, blockUs)),
  });
  const toEcho = [wait(secondUs - firstUs), left, refocusing.block, right, wait(firstUs - secondUs)];
  return {
    blocks: [excitation.block, ...toEcho, line.block, closingSpoiler(setting)],
    echoTimeUs: spanUs(excitation, toEcho, line),
  };
}

/** The reference plays the same gradients, so that eddy currents cancel in the ratio. */
function preparedScan(preparation: Centred, setting: Setting): Shot[] {
  const { system, nucleus } = setting;
  const excitation = hardPulseBlock(nucleus, system);
  const { blocks, echoTimeUs } = gradientEcho(excitation, setting);
  const area = crusherArea(setting);
  const spoiler = lobeBlock({ z: area + Math.abs(preparation.areaAfter), x: area }, nucleus, system);
  const recoveryUs = spanUs(preparation, [spoiler], excitation);
  const withoutRf = { ...preparation.block, rf: undefined };
  return [withoutRf, preparation.block].map((first) => ({
    blocks: [first, spoiler, ...blocks],
    echoTimeUs,
    recoveryUs,
  }));
}

/** The shots that acquire data, in order. */
export function shotsOf(kind: ScanKind, pulse: Centred, setting: Setting): Shot[] {
  if (kind === 'prepared scan') return preparedScan(pulse, setting);
  return [kind === 'gradient echo' ? gradientEcho(pulse, setting) : crushedSpinEcho(pulse, setting)];
}

/** One shot at each frequency, after the one reference that a prepared scan needs. */
export function sweepShots(kind: ScanKind, pulse: Centred, setting: Setting, frequenciesHz: number[]): Shot[] {
  const shots = frequenciesHz.map((hz) => shotsOf(kind, detuned(pulse, hz), setting));
  return [...shots[0], ...shots.slice(1).map((each) => ({ ...each[each.length - 1], repeats: true }))];
}
