// A CPMG echo train across the slice. Each pulse is simulated whole; relaxation acts between their effective centres.
import type { Pulse } from '../../model/pulse.ts';
import { sliceGradientMtPerM } from '../../model/request/geometry.ts';
import { isSelective } from '../../model/request/shape.ts';
import { encodingMs, playableOf } from '../../model/simulator/playable.ts';
import { excitationOf, rotated, turned, type Rotation } from '../../model/simulator/response.ts';
import { echoPathways, halfSpacingOf } from './pathways.ts';
import { preparedMz, type Preparation } from './preparations.ts';
import { centredRotations, scaledRotations } from './rotations.ts';
import { crusherCyclesPerMm, spinsAcross, widthAtHalfMm } from './slice.ts';

export interface EchoTrain {
  preparations: Preparation[];
  excitation: Pulse;
  /** Scaled by each flip ÷ its own `request.flipDeg`. */
  refocusing: Pulse;
  flipsDeg: number[];
  echoSpacingMs: number;
  t1Ms: number;
  t2Ms: number;
  /** Cycles of phase that each crusher lobe leaves across the slice. Without it, they dephase completely. */
  crusherCycles?: number;
}

/** Sizes are shares of the equilibrium magnetization. The figures in mm are null without a slice. */
export interface Echo {
  timeMs: number;
  flipDeg: number;
  /** |Mxy| at the slice's centre. */
  centre: number;
  /** |∫Mxy dz|, which is what a coil receives: a perfect, fully tipped slice of 5 mm gives 5. */
  signalMm: number | null;
  /** The same for what the crushers leave of other pathways, such as each pulse's own free induction decay. */
  strayMm: number | null;
  /** The profile's full width at half its maximum. */
  thicknessMm: number | null;
  /** |Mxy| at each position. */
  profile: number[];
}

export interface Echoes {
  positionMm: number[];
  echoes: Echo[];
  /** Of the sum of all the echoes' profiles. */
  effectiveThicknessMm: number | null;
}

/** Higher orders are dephased at least four times as much as the first, and are left out. */
const STRAY_ORDERS = 3;

/** A matched excitation cancels the phase that its partner has about the middle, so the crushers must balance there. */
export function refocusingAsPlayed({ excitation, refocusing }: Pick<EchoTrain, 'excitation' | 'refocusing'>): Pulse {
  const { request, report, waveform } = refocusing;
  if (excitation.partner?.id !== refocusing.id || !waveform) return refocusing;
  const isodelayMs = report.durationMs / 2;
  const trailingAreaMtMsPerM = (sliceGradientMtPerM(request) * encodingMs(playableOf(refocusing))) / 2;
  return {
    ...refocusing,
    waveform: { ...waveform, isodelayMs, ...(waveform.gradientMtPerM && { trailingAreaMtMsPerM }) },
    report: { ...report, isodelayMs },
  };
}

/** The phase to add to the refocusing pulse, so that at the slice's centre it turns about the excited magnetization. */
export function cpmgPhaseRad(train: Pick<EchoTrain, 'excitation' | 'refocusing'>): number {
  const { mm, hz } = spinsAcross(train.excitation, train.refocusing);
  const centre = { mm: [mm[mm.length >> 1]], hz };
  const [re, im] = excitationOf(centredRotations(train.excitation, centre)[0]);
  const [, , betaRe, betaIm] = centredRotations(refocusingAsPlayed(train), centre)[0];
  return Math.PI / 2 + Math.atan2(im, re) - Math.atan2(betaIm, betaRe);
}

/** Cycles a millimetre between a refocusing pulse's centre and the echo: its own gradient's, and the crusher's. */
function dephasingPerMm(train: EchoTrain): number {
  const { request } = train.refocusing;
  const ownCycles = (request.timeBandwidth * encodingMs(playableOf(train.refocusing))) / (2 * request.durationMs);
  return crusherCyclesPerMm(train) + (isSelective(request) ? ownCycles / request.sliceMm : 0);
}

/** For each position, the weight of each order in ∫Mxy dz. Mxy is taken as straight between positions, so none aliases. */
function integralWeights(mm: number[], cyclesPerMm: number, kept: number): [re: number, im: number][][] {
  const stepMm = mm[1] - mm[0];
  return mm.map((each) =>
    Array.from({ length: 2 * kept + 1 }, (_, j) => {
      const radiansPerMm = 2 * Math.PI * cyclesPerMm * (j - kept);
      const halfStep = (radiansPerMm * stepMm) / 2;
      return turned([stepMm * (j === kept ? 1 : (Math.sin(halfStep) / halfStep) ** 2), 0], -radiansPerMm * each);
    }),
  );
}

/** The train from full relaxation. Of a multiband pulse, the band nearest to the isocentre is followed. */
export function simulateEchoTrain(train: EchoTrain, offResonanceHz = 0): Echoes {
  const { preparations, excitation, flipsDeg, echoSpacingMs, t1Ms, crusherCycles } = train;
  const refocusing = refocusingAsPlayed(train);
  const { mm, hz } = spinsAcross(excitation, refocusing);
  const line = { mm, hz: hz + offResonanceHz };
  const hasSlice = line.mm.length > 1;
  const kept = hasSlice && crusherCycles !== undefined ? STRAY_ORDERS : 0;
  const half = halfSpacingOf(train);
  const scales = flipsDeg.map((flipDeg) => flipDeg / refocusing.request.flipDeg);
  const refocused = scaledRotations(refocusing, line, scales);
  const [mz, phaseRad] = [preparedMz(preparations, t1Ms, line), cpmgPhaseRad(train)];

  // Turning the excitation back is the same as turning every refocusing pulse on.
  const pathways = centredRotations(excitation, line).map(([ar, ai, br, bi], k) => {
    const rotation: Rotation = [ar, ai, ...turned([br, bi], -phaseRad)];
    const pulses = refocused.map((across) => across[k]);
    return echoPathways(rotated(rotation, [0, 0, mz[k]]), pulses, half, kept).echoes;
  });

  const weights = integralWeights(line.mm, dephasingPerMm(train), kept);
  const orders = 2 * kept + 1;
  const integral = (echo: number, isWanted: boolean): number | null => {
    if (!hasSlice) return null;
    let [re, im] = [0, 0];
    for (let k = 0; k < pathways.length; k++) {
      for (let j = 0, at = 2 * orders * echo; j < orders; j++, at += 2) {
        if ((j === kept) !== isWanted) continue;
        const weight = weights[k][j];
        re += weight[0] * pathways[k][at] - weight[1] * pathways[k][at + 1];
        im += weight[0] * pathways[k][at + 1] + weight[1] * pathways[k][at];
      }
    }
    return Math.hypot(re, im);
  };
  const echoes = flipsDeg.map((flipDeg, echo): Echo => {
    const at = 2 * (orders * echo + kept);
    const profile = pathways.map((values) => Math.sqrt(values[at] ** 2 + values[at + 1] ** 2));
    return {
      timeMs: Number(((echo + 1) * echoSpacingMs).toPrecision(12)),
      flipDeg,
      centre: profile[profile.length >> 1],
      signalMm: integral(echo, true),
      strayMm: integral(echo, false),
      thicknessMm: widthAtHalfMm(line.mm, profile),
      profile,
    };
  });
  const summed = line.mm.map((_, k) => echoes.reduce((sum, { profile }) => sum + profile[k], 0));
  return { positionMm: line.mm, echoes, effectiveThicknessMm: widthAtHalfMm(line.mm, summed) };
}
