// Fills in a request's defaults.
import { DEFAULT_WIDTH_TOLERANCE } from '../limits/thickness.ts';
import { ppmToHz, significant } from '../units.ts';
import { isClosedForm, modulatesGradient, withClosedFormDefaults } from './closed-forms.ts';
import { checkCombinations, checkPhase } from './combinations.ts';
import { dInfinity, extentOf, isMultiband, reachOf, waveformPoints } from './geometry.ts';
import { parseRequest } from './parse.ts';
import { refuse } from './refusal.ts';
import {
  MAX_PAPER_SAMPLES,
  MAX_SAMPLES,
  type DesignRequest,
  type Phase,
  type PulseType,
  type RequestInput,
} from './schema.ts';
import { summariseTable } from './table.ts';
import { DEFAULT_FOV_MM, DEFAULT_PHASE_TOLERANCE_DEG, gradientShapeOf, hasWholeGradient } from './shape.ts';
import { checkWorkable } from './workable.ts';

export { parseRequest };

const TYPE_DEFAULTS: Record<PulseType, { phase: Phase; flipDeg: number }> = {
  excitation: { phase: 'linear', flipDeg: 90 },
  saturation: { phase: 'maximum', flipDeg: 90 },
  inversion: { phase: 'minimum', flipDeg: 180 },
  refocusing: { phase: 'linear', flipDeg: 180 },
};

/** Enough hard pulses that they behave like the waveform, and no more, since time grows with their cube. */
function suitableSamples(request: DesignRequest): number {
  const { from, to } = extentOf(request);
  const isOneSlice = !request.profile && !isMultiband(request);
  // Several bands at a large flip have tall beats, which must not turn too far in one sample.
  const forShape = isOneSlice
    ? Math.min(6 * request.timeBandwidth, 2 * request.timeBandwidth + 128)
    : 1.25 * (to - from) + (request.bands && request.flipDeg > 120 ? 112 : 16);
  const wanted = Math.max(64, forShape, 2.4 * reachOf(request) + 8);
  return Math.min(16 * Math.ceil(wanted / 16), request.method === 'slfrank-paper' ? MAX_PAPER_SAMPLES : MAX_SAMPLES);
}

function offsetOf({ offsetHz, offsetPpm, fieldT = 0, nucleus = '1H' }: RequestInput): number {
  if (offsetPpm === undefined) return offsetHz ?? 0;
  const shiftHz = ppmToHz(offsetPpm, fieldT, nucleus);
  if (offsetHz && Math.abs(offsetHz - shiftHz) > 0.5) {
    refuse('offsetHz', `offsetPpm gives ${significant(shiftHz, 4)} Hz, but offsetHz is ${offsetHz}.`, {
      offsetHz: null,
    });
  }
  return shiftHz;
}

function defaultPhase({ type, method, refocusedBy, initialMagnetization }: RequestInput): Phase {
  if (refocusedBy || method === 'hyperbolic-secant') return 'free';
  return initialMagnetization || method === 'windowed-sinc' ? 'linear' : TYPE_DEFAULTS[type].phase;
}

/** `verse` and `gradientShape` say the same thing, and a non-selective pulse with no bandwidth is for 0 Hz. */
function spelledOut(given: RequestInput): RequestInput {
  const asked = withClosedFormDefaults(given, TYPE_DEFAULTS[given.type].flipDeg);
  const gradientShape = asked.gradientShape ?? (modulatesGradient(asked) ? undefined : gradientShapeOf(asked));
  const takesTable = (asked.method ?? 'slfrank') === 'slfrank' || isClosedForm(asked);
  const isBare = gradientShape === 'none' && !asked.profile && !asked.timeBandwidth && takesTable;
  const flipDeg = asked.flipDeg ?? TYPE_DEFAULTS[asked.type].flipDeg;
  return {
    ...asked,
    ...(gradientShape && { gradientShape }),
    ...(gradientShape === 'verse' && { verse: true }),
    ...(isBare && { profile: [{ fromHz: 0, toHz: 0, flipDeg }] }),
  };
}

/** Under a designed gradient the product only suggests a transition, so either gives the other. */
function impliedTimeBandwidth(asked: RequestInput, transitionCycles: number): number | undefined {
  if (!hasWholeGradient(asked) || !asked.transitionFraction) return undefined;
  return Math.min(Math.max(significant(transitionCycles / asked.transitionFraction, 4), 0.1), 200);
}

function gradientDefaults(asked: RequestInput): Partial<RequestInput> {
  const { widthTolerance = DEFAULT_WIDTH_TOLERANCE, fovMm = DEFAULT_FOV_MM } = asked;
  const { phaseToleranceDeg = DEFAULT_PHASE_TOLERANCE_DEG, effort = 'normal' } = asked;
  if (hasWholeGradient(asked)) return { widthTolerance, fovMm, phaseToleranceDeg, effort };
  return asked.gradientShape === 'none' || asked.profile ? {} : { widthTolerance, fovMm };
}

/** Throws an InputError, with a fix, for a request that cannot work. */
export function resolveRequest(input: RequestInput): { request: DesignRequest; notes: string[] } {
  const asked = spelledOut(parseRequest(input));
  checkCombinations(asked);
  const { method = 'slfrank', passRipple = 0.01, stopRipple = 0.01, rasterUs = 4, nucleus = '1H', sliceMm = 5 } = asked;

  const askedMs = asked.durationMs ?? 4;
  const durationMs = significant(
    (Math.max(1, waveformPoints({ durationMs: askedMs, rasterUs })) * rasterUs) / 1000,
    12,
  );
  const moved = Math.abs(durationMs - askedMs) > 1e-9 * askedMs && !asked.shortest;
  const notes = moved
    ? [`The duration was moved from ${askedMs} ms to ${durationMs} ms to fit the ${rasterUs} µs raster.`]
    : [];

  const table = asked.profile && summariseTable(asked.profile, { durationMs, nucleus, fieldT: asked.fieldT });
  const spectrum =
    asked.spectrum && summariseTable(asked.spectrum, { durationMs, nucleus, fieldT: asked.fieldT }, 'spectrum');
  const timeBandwidth =
    table?.timeBandwidth ??
    asked.timeBandwidth ??
    impliedTimeBandwidth(asked, dInfinity(passRipple, stopRipple)) ??
    refuse('timeBandwidth', 'timeBandwidth is missing.', { timeBandwidth: 8 });
  const estimate = dInfinity(passRipple, stopRipple) / timeBandwidth;
  const isBaseline = method === 'windowed-sinc' || method === 'hyperbolic-secant' || isClosedForm(asked);

  const request: DesignRequest = {
    ...asked,
    ...gradientDefaults(asked),
    phase: asked.phase ?? (asked.initialMagnetization ? undefined : table?.phase) ?? defaultPhase(asked),
    method,
    ...(method === 'slr' && { filter: asked.filter ?? 'equiripple' }),
    timeBandwidth,
    flipDeg: table?.flipDeg ?? spectrum?.flipDeg ?? asked.flipDeg ?? TYPE_DEFAULTS[asked.type].flipDeg,
    passRipple,
    stopRipple,
    transitionFraction:
      table?.transitionFraction ??
      asked.transitionFraction ??
      Math.max(0.005, isBaseline ? Math.min(estimate, 1) : estimate),
    samples: asked.samples ?? 0,
    durationMs,
    rasterUs,
    nucleus,
    sliceMm,
    offsetHz: offsetOf(asked),
  };
  request.samples ||= suitableSamples(request);
  checkPhase(request);
  checkWorkable(request, asked);
  return { request, notes };
}
