// One repetition of each kind of scan. All read out along the slice axis, z.
import type { Nucleus } from '../solver/model/units.ts';
import { sumOf } from '../formats/polar.ts';
import type { Block } from '../formats/pulseq/sequence.ts';
import { ceilTo } from '../formats/trapezoid.ts';
import { hardPulseBlock, lobeBlock, readoutBlock, type Centred } from './blocks.ts';
import type { Readout, ScanKind } from './readout.ts';
import type { System } from './system.ts';

export interface Shot {
  blocks: Block[];
  /** From the excitation's effective centre to k = 0. */
  echoTimeUs: number;
  /** In a prepared scan: from the effective centre of the pulse under test to that of the excitation. */
  recoveryUs?: number;
}

export interface Setting {
  system: System;
  nucleus: Nucleus;
  readout: Readout;
}

/** An interpreter makes an event of each delay, which a single raster step would leave no room for. */
const LEAST_WAIT_US = 40;

export const durationOf = (blocks: Block[]): number => sumOf(blocks.map((block) => block.durationUs));

/** From one block's centre to another's, with `between` played in between. */
function spanUs(first: Centred, between: Block[], second: Centred): number {
  return first.block.durationUs - first.centreUs + durationOf(between) + second.centreUs;
}

/**
 * A crusher or spoiler has the area of the whole readout, which moves what it dephases beyond the sampled k-space.
 * It is played on x too, across which the phantom is wide.
 */
function crusherArea({ areaBefore, areaAfter }: Centred): number {
  return areaBefore + areaAfter;
}

/** Leaves no transverse magnetization that the next shot could bring back into its readout. */
function spoilerAfter(line: Centred, { nucleus, system }: Setting): Block {
  return lobeBlock({ z: 2 * crusherArea(line), x: crusherArea(line) }, nucleus, system);
}

export function gradientEcho(excitation: Centred, setting: Setting): Shot {
  const { system, nucleus, readout } = setting;
  const line = readoutBlock(readout, nucleus, system);
  const rewinder = lobeBlock({ z: -excitation.areaAfter - line.areaBefore }, nucleus, system);
  return {
    blocks: [excitation.block, rewinder, line.block, spoilerAfter(line, setting)],
    echoTimeUs: spanUs(excitation, [rewinder], line),
  };
}

function crushedSpinEcho(refocusing: Centred, setting: Setting): Shot {
  const { system, nucleus, readout } = setting;
  const excitation = hardPulseBlock(nucleus, system);
  const line = readoutBlock(readout, nucleus, system);
  const x = crusherArea(line);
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
    blocks: [excitation.block, ...toEcho, line.block, spoilerAfter(line, setting)],
    echoTimeUs: spanUs(excitation, toEcho, line),
  };
}

/** The reference plays the same gradients, so that eddy currents cancel in the ratio. */
function preparedScan(preparation: Centred, setting: Setting): Shot[] {
  const { system, nucleus, readout } = setting;
  const excitation = hardPulseBlock(nucleus, system);
  const { blocks, echoTimeUs } = gradientEcho(excitation, setting);
  const area = crusherArea(readoutBlock(readout, nucleus, system));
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
