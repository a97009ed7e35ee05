// Lays a measurement over its prediction.
import { largestSize } from '../solver/model/gradient.ts';
import type { Pulse } from '../solver/model/pulse.ts';
import { QUANTITY_OF_TYPE } from '../solver/analysis/plots/axis.ts';
import type { Quantity } from '../solver/analysis/plots/plot-data.ts';
import { turned, type Complex } from '../solver/model/simulator/response.ts';
import { toDegrees } from '../solver/model/units.ts';
import { extentOf } from './extent.ts';
import { B1_LIMITS, recovered } from './fit.ts';
import { bestInterpretation, type Interpretation } from './interpretations.ts';
import { conjugate, times, type Line } from './line.ts';
import { readMeasurement, type Measurement, type MeasurementFiles } from './measurement.ts';
import type { AnalysisOptions, Domain } from './options.ts';
import { drawnProfile, profileModel, type DrawnProfile } from './prediction.ts';
import { profileFigures, type ProfileFigures } from './profile-figures.ts';
import { nominalHzPerMm, sweepHzPerMm, usualReadout, type Readout } from './readout.ts';

/** Where the reference is weaker than this fraction of its peak, there is no phantom to measure. */
const OUTSIDE_PHANTOM = 0.3;
const POOR_FIT = 0.25;
const VAGUE_B1 = 0.1;

export interface AnalysedProfile extends DrawnProfile {
  figures: ProfileFigures;
}

/** Plain JSON, as the library keeps it. */
export interface Analysis {
  formatVersion: 1;
  pulseId: string;
  fileName: string;
  /** The file says that it is no measurement. */
  simulated: boolean;
  domain: Domain;
  quantity: Quantity;
  fit: {
    shiftMm: number;
    /** The file's units for full magnetization; near 1 for a prepared scan, which is divided by its reference. */
    scale: number;
    /** Null for data without phase. */
    phaseSlopeDegPerMm: number | null;
    b1Scale: number;
    /** One standard error, from the noise alone; null when the data do not settle B1. */
    b1Error: number | null;
    /** Of a prepared scan: the fraction of its way back to M0 that Mz went before it was read. */
    recovery?: number;
    /** The RMS of what the fit leaves, as a fraction of the data's RMS. */
    residual: number;
  };
  /** With the shift taken out. */
  positionMm: number[];
  /** Present for a sweep: the frequency that each of those mm stands for. */
  hzPerMm?: number;
  /** With the scale and the constant and linear phase taken out. */
  measured: AnalysedProfile;
  /** At the designed B1. */
  predicted: AnalysedProfile;
  /** At the fitted B1 and recovery. */
  fitted: AnalysedProfile;
  notes: string[];
}

/** The data divided by all of the fit but the profile itself. */
function normalised({ profile, fit }: Interpretation, positionMm: number[], fitted: Line): (Complex | null)[] {
  const { line, reference, hasPhase } = profile;
  const strengths = reference?.map((point) => Math.hypot(...point));
  const weakest = OUTSIDE_PHANTOM * largestSize(strengths ?? []);
  return line.map((point, j) => {
    if (strengths && strengths[j] < weakest) return null;
    const gain = turned(times(fit.amplitude, reference?.[j] ?? [1, 0]), fit.radiansPerMm * positionMm[j]);
    // A magnitude has lost the sign of Mz, so it takes the prediction's.
    const sign = reference && !hasPhase && fitted[j][0] < 0 ? -1 : 1;
    return times(times(point, conjugate(gain)), [sign / (gain[0] ** 2 + gain[1] ** 2 || 1), 0]);
  });
}

function notesOn(measurement: Measurement, found: Interpretation, assumed?: Readout & { hzPerMm?: number }): string[] {
  const { fit, mirrored, conjugated, swapped, profile } = found;
  const points = profile.line.length;
  const atLimit = fit.b1Scale <= B1_LIMITS[0] || fit.b1Scale >= B1_LIMITS[1];
  const notes = [
    measurement.simulated && 'These data are simulated, not measured.',
    Math.sqrt(fit.misfit) > POOR_FIT &&
      'The prediction fits these data poorly. Check the pulse, the field of view and the signal-to-noise ratio.',
    atLimit && `The B1 scale reached the end of its range, ${B1_LIMITS.join(' to ')}, so do not rely on it.`,
    !(fit.b1Error < VAGUE_B1) && 'These data do not settle the B1 scale. That takes a larger flip, or less noise.',
    mirrored &&
      'The data fit only when mirrored, as they are shown. The readout may run the other way, or the phase sign may be wrong: the phase-sign check tells which.',
    conjugated && "The data fit only with their phase negated, as they are shown. That is the receiver's convention.",
    swapped && 'The data fit only with the reference and the prepared scan swapped, as they are shown.',
    profile.reference && !profile.hasPhase && 'The data are magnitudes, so the sign of Mz comes from the prediction.',
    assumed &&
      assumed.points !== points &&
      `The ${points} points were taken to span ${extentOf(assumed)}. If the scanner oversampled or cropped them, give their ${assumed.hzPerMm ? 'span' : 'field of view'}.`,
  ];
  return notes.filter((note) => typeof note === 'string');
}

export function analyseMeasurement(pulse: Pulse, files: MeasurementFiles, options: AnalysisOptions = {}): Analysis {
  const { request } = pulse;
  const quantity = QUANTITY_OF_TYPE[request.type];
  const readout = usualReadout(request, options);
  const hzPerMm = sweepHzPerMm(request);
  const wanted = {
    variable: options.variable,
    needsReference: quantity === 'mz',
    usualPoints: readout.points,
    hzPerMm: nominalHzPerMm(request),
    isSweep: hzPerMm !== undefined,
  };
  const measurement = readMeasurement(files, wanted);
  const model = profileModel(pulse);
  const setting = { fovMm: readout.fovMm, sliceMm: request.sliceMm, domain: options.domain };
  const found = bestInterpretation(measurement, model, setting);
  const { fit, profile, domain } = found;

  const positionMm = profile.positionsMm.map((mm) => mm - fit.shiftMm);
  const analysed = (signal: (Complex | null)[], hasPhase = true): AnalysedProfile => {
    const drawn = { ...drawnProfile(quantity, signal), ...(!hasPhase && { phaseDeg: null }) };
    return { ...drawn, figures: profileFigures(request, positionMm, drawn) };
  };
  const fitted = model(positionMm, fit.b1Scale).map((point) => recovered(point, fit.recovery));
  const fovAssumed =
    (options.fovMm ?? options.spanHz) === undefined && (domain === 'k-space' || !measurement.positionsMm);
  return {
    formatVersion: 1,
    pulseId: pulse.id,
    fileName: files.measurement.name,
    simulated: measurement.simulated,
    domain,
    quantity,
    fit: {
      shiftMm: fit.shiftMm,
      scale: Math.hypot(...fit.amplitude),
      phaseSlopeDegPerMm: measurement.hasPhase ? toDegrees(fit.radiansPerMm) : null,
      b1Scale: fit.b1Scale,
      b1Error: fit.b1Error < VAGUE_B1 ? fit.b1Error : null,
      ...(profile.reference && { recovery: fit.recovery }),
      residual: Math.sqrt(fit.misfit),
    },
    positionMm,
    ...(hzPerMm && { hzPerMm }),
    measured: analysed(normalised(found, positionMm, fitted), profile.hasPhase),
    predicted: analysed(model(positionMm)),
    fitted: analysed(fitted),
    notes: notesOn(measurement, found, fovAssumed ? { ...readout, hzPerMm } : undefined),
  };
}
