// From a pulse to what a writer takes.
import { RAMP_SLEW_T_PER_M_PER_S } from '../../solver/model/gradient.ts';
import { passBandsOf, sliceGradientMtPerM, spectrumRowsOf } from '../../solver/model/request/geometry.ts';
import { hasWholeGradient, isSelective } from '../../solver/model/request/shape.ts';
import type { ScannerProfile } from '../../solver/model/scanner.ts';
import { NORMAL_STIMULATION } from '../../solver/model/stimulation.ts';
import { hzPerMm, significant } from '../../solver/model/units.ts';
import { complexFrom, peakOf } from '../../solver/numerics/complex.ts';
import type { Outgoing, RampLimits } from '../outgoing.ts';
import { conjugated } from '../polar.ts';
import type { Stamp } from '../stamp.ts';
import type { PlayablePulse } from './grid.ts';

/** The rephaser stays under this or the pulse's own gradient, whichever is larger. */
const GENTLE_GRADIENT_MT_PER_M = 20;
/** A slice within this share of the thickness asked for goes by that name. */
const NOMINAL_WITHIN = 0.011;

export interface Destination {
  /** That of the pulse that the user has, even if the one written was refitted from it. */
  id: string;
  name: string;
  negatePhase: boolean;
  scanner?: ScannerProfile;
  /** The user's own, for ramps and rephaser. */
  slewTPerMPerS?: number;
}

function rampLimitsOf({ request, report }: PlayablePulse, { scanner, slewTPerMPerS }: Destination): RampLimits {
  const strictest = (key: 'gradientLimitMtPerM' | 'slewLimitTPerMPerS', usual: number): number =>
    Math.min(usual, request[key] ?? usual, scanner?.[key] ?? usual);
  return {
    gradientMtPerM: strictest('gradientLimitMtPerM', Math.max(report.gradientMtPerM, GENTLE_GRADIENT_MT_PER_M)),
    slewTPerMPerS: slewTPerMPerS ?? strictest('slewLimitTPerMPerS', RAMP_SLEW_T_PER_M_PER_S),
    nerveModel: scanner?.nerveModel ?? request.nerveModel,
    stimulation: slewTPerMPerS ? Infinity : Math.min(NORMAL_STIMULATION, request.stimulationLimit ?? Infinity),
  };
}

/** The simulated thickness, or the one asked for where the two agree. */
export function thicknessOf({
  request: { sliceMm },
  report: { thicknessMm },
}: Omit<PlayablePulse, 'waveform'>): number {
  return thicknessMm && Math.abs(thicknessMm / sliceMm - 1) > NOMINAL_WITHIN ? significant(thicknessMm, 4) : sliceMm;
}

/** A designed gradient rephases its own slice. An imported one of the same shape need not. */
export function needsRephaser({ request, report, source }: PlayablePulse): boolean {
  const isRephased = hasWholeGradient(request) && !source;
  return request.type === 'excitation' && !isRephased && report.rephasingAreaMtMsPerM !== 0;
}

function stampOf(pulse: PlayablePulse, { id, negatePhase }: Destination): Stamp {
  const { request, report, waveform } = pulse;
  const { dwellUs, reHz, imHz, gradientMtPerM, carrierHz, carrierPhaseDeg } = waveform;
  const selective = isSelective(request);
  const rows = spectrumRowsOf(request).flatMap(({ from, to, flipDeg }) => [from, to, flipDeg]);
  return {
    id,
    phase: negatePhase ? 'conjugated' : 'unchanged',
    type: request.type,
    nucleus: request.nucleus,
    // A request's flip is a tip from z, which an imported pulse may turn past.
    flipDeg: report.centreFlipDeg > 180 ? significant(report.centreFlipDeg, 4) : request.flipDeg,
    durationUs: Number((dwellUs * reHz.length).toPrecision(12)),
    isodelayUs: 1000 * waveform.isodelayMs,
    peakHz: peakOf(complexFrom(reHz, imHz)),
    gradientMtPerM: selective ? sliceGradientMtPerM(request) : 0,
    sliceMm: selective ? thicknessOf(pulse) : 0,
    gradient: gradientMtPerM ? 'varying' : selective ? 'constant' : 'none',
    points: reHz.length,
    ...(gradientMtPerM && { trailingAreaMtMsPerM: waveform.trailingAreaMtMsPerM }),
    ...(carrierHz && { carrierHz }),
    ...(carrierPhaseDeg && { carrierPhaseDeg }),
    ...(hasWholeGradient(request) && { gradientShape: request.gradientShape, fovMm: request.fovMm }),
    ...(request.spectrum && { spectrumHz: rows.map((value) => significant(value, 7)).join('_') }),
  };
}

export function outgoingOf(pulse: PlayablePulse, destination: Destination): Outgoing {
  const { request, report, waveform } = pulse;
  const stamp = stampOf(pulse, destination);
  const rfHz = complexFrom(waveform.reHz, waveform.imHz);
  const offCentre = passBandsOf(request).some(({ from, to }) => Math.abs(from + to) > 0.02 * (to - from) + 1e-9);
  // Bands were placed for the thickness that was asked for, and any other would scale their places.
  const prescribedMm = stamp.sliceMm && (offCentre ? request.sliceMm : stamp.sliceMm);
  return {
    name: destination.name,
    rfHz: destination.negatePhase ? conjugated(rfHz) : rfHz,
    dwellUs: waveform.dwellUs,
    gradientMtPerM: waveform.gradientMtPerM,
    prescribedMm,
    bandwidthHz: prescribedMm ? hzPerMm(report.gradientMtPerM, request.nucleus) * prescribedMm : report.bandwidthHz,
    offCentre,
    needsRephaser: needsRephaser(pulse),
    bandPhaseDeg: request.bands?.count === 1 ? (request.bands.phasesDeg?.[0] ?? 0) : 0,
    rampLimits: rampLimitsOf(pulse, destination),
    scanner: destination.scanner,
    carryRounding: false,
    stamp,
  };
}
