// What a pulse that meets its request may still do wrong in a scan.
import type { Fix } from '../model/errors.ts';
import { GRADIENT_DELAY_US, type Pulse } from '../model/pulse.ts';
import { DEFAULT_FOV_MM } from '../model/request/shape.ts';
import { significant } from '../model/units.ts';

export interface Risk {
  text: string;
  fix?: Fix;
  /** The gradient’s plots show it. */
  isPlotted?: boolean;
}

/** Slices whose flips differ by more than this share have visibly different contrast. */
const UNEVEN_FLIPS = 0.05;
/** A fault is worth a warning when it makes a ripple this many times what it was. */
const NOTABLY_WORSE = 1.5;

const percent = (share: number): string => `${significant(100 * share, share >= 0.995 ? 3 : 2)} %`;

/** Near 180° the response hardly changes with flip: 1° there is a ripple of 0.008 %, and doubles the energy. */
export function usualFlipToleranceDeg(flipDeg: number): number {
  return flipDeg > 150 ? 5 : 1;
}

function unevenFlips({ request, report, source }: Pulse): Risk | undefined {
  if (request.profile || request.spectrum) return undefined;
  const flips = report.bands.map(({ flipDeg }) => flipDeg);
  const [least, most] = [Math.min(...flips), Math.max(...flips)];
  if (most - least <= UNEVEN_FLIPS * most) return undefined;
  const flipToleranceDeg = 2 * usualFlipToleranceDeg(request.flipDeg) * Math.min(1, request.flipDeg / 90);
  const changes = { flipToleranceDeg: significant(Math.min(flipToleranceDeg, 4), 1) };
  return {
    text: `The slices get flips from ${least.toFixed(0)}° to ${most.toFixed(0)}°, so their contrast will differ.`,
    ...(!source &&
      request.method === 'slfrank' && { fix: { label: `Hold them within ${changes.flipToleranceDeg}°`, changes } }),
  };
}

/** A band placed in ppm whose edge reaches 0 ppm. The fix puts 0 ppm in the stop band. */
function carrierNotSpared({ request, source }: Pulse): Risk | undefined {
  const { offsetPpm, offsetHz, timeBandwidth, transitionFraction, bands, profile } = request;
  if (source || !offsetPpm || bands || profile) return undefined;
  const leastMs = (500 * (1 + transitionFraction) * timeBandwidth) / Math.abs(offsetHz);
  if (request.durationMs >= leastMs) return undefined;
  const durationMs = significant(leastMs, 2, 'up');
  return {
    text: `The band reaches 0 ppm${request.nucleus === '1H' ? ', so water is' : ', which is'} not spared.`,
    fix: { label: `Lengthen to ${durationMs} ms`, changes: { durationMs, shortest: undefined } },
  };
}

function gradientDelay({ request, report }: Pulse): Risk | undefined {
  const rises = (['pass', 'stop'] as const).flatMap((band) => {
    const ripple = report[`${band}Ripple`];
    const delayed = (band === 'pass' ? report.delayedPassRipple : report.delayedStopRipple) ?? 0;
    const isNotable = delayed > NOTABLY_WORSE * Math.max(ripple, request[`${band}Ripple`]);
    return isNotable ? `the ${band} ripple from ${percent(ripple)} to ${percent(delayed)}` : [];
  });
  if (rises.length === 0) return undefined;
  return {
    text: `A gradient ${GRADIENT_DELAY_US} µs early or late raises ${rises.join(', and ')}. Calibrate the delay first.`,
    isPlotted: true,
  };
}

function leak({ request, report: { leakBeyondFov = 0 } }: Pulse): Risk | undefined {
  if (leakBeyondFov <= NOTABLY_WORSE * request.stopRipple) return undefined;
  const edgeMm = significant((request.fovMm ?? DEFAULT_FOV_MM) / 2);
  return {
    text: `Beyond ±${edgeMm} mm it has up to ${percent(leakBeyondFov)} of its full effect. If the coil sees tissue there, widen the field of view.`,
  };
}

export function inventedGradient({ source, description, report, waveform }: Pulse): Risk | undefined {
  if (!source || description || report.gradientMtPerM === 0 || waveform?.gradientMtPerM) return undefined;
  return {
    text: 'Version 0.1 imported this pulse, and gave it a slice gradient whether its file had one or not. If it is not slice-selective, import its file again.',
  };
}

export function risksOf(pulse: Pulse): Risk[] {
  return [inventedGradient, unevenFlips, carrierNotSpared, gradientDelay, leak].flatMap((find) => find(pulse) ?? []);
}
