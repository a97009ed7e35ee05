// One echo train as Pulseq blocks. Gradient areas are in µs·mT/m.
import { phaseIsConjugated } from '../../formats/convention.ts';
import type { PlayablePulse } from '../../formats/export/grid.ts';
import { toHzPerM } from '../../formats/pulseq/pulse-block.ts';
import type { Block } from '../../formats/pulseq/sequence.ts';
import { detuned, lobeBlock, readoutBlock, signalBlock, sliceBlock, type Centred } from '../../phantom/blocks.ts';
import type { Readout } from '../../phantom/readout.ts';
import type { System } from '../../phantom/system.ts';
import { crusherCyclesPerMm, spinsAcross } from '../../solver/analysis/echo-train/slice.ts';
import { cpmgPhaseRad, refocusingAsPlayed } from '../../solver/analysis/echo-train/train.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { toRadians } from '../../solver/model/units.ts';
import { USUAL_CRUSHER_CYCLES, type Protocol } from '../protocol.ts';

const SPOILER_CRUSHERS = 3;

export interface TrainBlocks {
  blocks: Block[];
  /** The least that the gradients and the readout leave room for. The blocks are of no use below it. */
  leastEchoSpacingMs: number;
  /** Likewise, by how much the preparations' leads fall short. */
  leadShortfallMs: number;
}

/** From one block's centre to the next one's, with a lobe between them. */
const spanUs = (first: Centred, lobe: Block, second: Centred): number =>
  first.block.durationUs - first.centreUs + lobe.durationUs + second.centreUs;

function withRf({ block, ...centred }: Centred, scale: number, phaseRad: number): Centred {
  const { rf } = block;
  const turns = ((rf?.phaseRad ?? 0) + phaseRad) / (2 * Math.PI);
  const played = rf && {
    ...rf,
    amplitudeHz: scale * rf.amplitudeHz,
    phaseRad: 2 * Math.PI * (turns - Math.floor(turns)),
  };
  return { ...centred, block: { ...block, rf: scale > 0 ? played : undefined } };
}

/** The pulses must suit the system's rasters. Without a readout, each echo is acquired without a gradient. */
export function trainBlocks(protocol: Protocol, system: System, conjugate: boolean, readout?: Readout): TrainBlocks {
  const { flipsDeg, crusherCycles = USUAL_CRUSHER_CYCLES } = protocol;
  const { nucleus } = protocol.excitation.request;
  const { hz } = spinsAcross(protocol.excitation, protocol.refocusing);
  const sign = phaseIsConjugated(conjugate, nucleus) ? -1 : 1;
  const rfBlock = (pulse: Pulse, use: 'excitation' | 'refocusing' | undefined, phaseRad = 0): Centred => {
    const { carrierHz = 0, carrierPhaseDeg = 0 } = pulse.waveform ?? {};
    const inRole = { ...pulse, request: { ...pulse.request, type: use ?? pulse.request.type } } as PlayablePulse;
    const block = detuned(sliceBlock(inRole, system, conjugate), hz - carrierHz);
    return withRf(block, 1, sign * (phaseRad + toRadians(carrierPhaseDeg)));
  };
  const excitation = rfBlock(protocol.excitation, 'excitation');
  const refocusing = rfBlock(refocusingAsPlayed(protocol), 'refocusing', cpmgPhaseRad(protocol));
  const line = readout ? readoutBlock(readout, nucleus, system) : signalBlock(system);

  // The crushers are on x too, across which a phantom is wide.
  const x = (1e9 * crusherCyclesPerMm({ ...protocol, crusherCycles })) / toHzPerM(1, nucleus);
  // CPMG: from each centre to the next, of a pulse or of an echo, z and x have the same area.
  const z = x + (refocusing.areaBefore + refocusing.areaAfter) / 2;
  const lobe = (from: Centred, to: Centred): Block =>
    lobeBlock({ z: z - from.areaAfter - to.areaBefore, x }, nucleus, system);
  const [opening, toEcho, fromEcho] = [lobe(excitation, refocusing), lobe(refocusing, line), lobe(line, refocusing)];
  const spansUs = [
    spanUs(excitation, opening, refocusing),
    spanUs(refocusing, toEcho, line),
    spanUs(line, fromEcho, refocusing),
  ];

  const onRaster = (timeUs: number): number => system.rasters.blockUs * Math.round(timeUs / system.rasters.blockUs);
  const longer = (block: Block, byUs: number): Block => ({ ...block, durationUs: block.durationUs + onRaster(byUs) });
  const spacingUs = onRaster(1000 * protocol.echoSpacingMs);
  const [firstUs, secondUs] = spansUs.map((each) => onRaster(spacingUs / 2 - each));
  // Each echo is half a raster from its place at most, and the pulses are exactly one spacing apart.
  const closing = longer(fromEcho, spacingUs - spansUs[1] - secondUs - spansUs[2]);
  const echoes = flipsDeg.flatMap((flipDeg, echo) => [
    echo === 0 ? longer(opening, firstUs) : closing,
    withRf(refocusing, flipDeg / protocol.refocusing.request.flipDeg, 0).block,
    longer(toEcho, secondUs),
    line.block,
  ]);

  // Each spoiler is twice the next, so that none undoes another.
  const spoiler = (rank: number): Block => {
    const area = 2 ** rank * SPOILER_CRUSHERS;
    return lobeBlock({ z: area * x, x: area * x * 1.1 }, nucleus, system);
  };
  const ordered = protocol.preparations.toSorted((a, b) => a.leadMs - b.leadMs);
  const centred = [excitation, ...ordered.map(({ pulse }) => rfBlock(pulse, undefined))];
  const waitsUs = ordered.map(
    ({ leadMs }, j) => 1000 * (leadMs - (ordered[j - 1]?.leadMs ?? 0)) - spanUs(centred[j + 1], spoiler(j), centred[j]),
  );
  const prepared = waitsUs.map((waitUs, j) => [centred[j + 1].block, longer(spoiler(j), waitUs)]).reverse();
  return {
    blocks: [...prepared.flat(), excitation.block, ...echoes, spoiler(0)],
    leastEchoSpacingMs: (2 * (Math.max(...spansUs) + system.rasters.blockUs)) / 1000,
    leadShortfallMs: Math.max(0, ...waitsUs.map((waitUs) => -waitUs / 1000)),
  };
}
