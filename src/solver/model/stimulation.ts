// Peripheral nerve stimulation, by the model of Schulte and Noeske (2015) that GE's checker applies:
// P(t) = α/rheobase · ∫ slew(u) · chronaxie/(chronaxie + t − u)² du, as a share of the threshold.
import type { NerveModel } from './request/schema.ts';

/** An MR750's. */
export const DEFAULT_NERVE_MODEL: NerveModel = { chronaxieUs: 334, rheobaseTPerS: 23.4, alphaM: 0.333 };
/** Normal operation allows this share. */
export const NORMAL_STIMULATION = 0.8;

/** c/(c + t) = ∫ exp(−x − xt/c) dx, by the trapezoid rule in log x: a sum of decays, so the cost is linear in time. */
const LOG_STEP = 0.6;
const DECAYS = Array.from({ length: 26 }, (_, k) => Math.exp(3 - LOG_STEP * k));

/**
 * The signed share at the end of each interval of constant slew. It is linear in the slew, and its transpose is the
 * same map on a reversed list. Axes add in quadrature.
 */
export function stimulationCurve(slewsTPerMPerS: ArrayLike<number>, dwellUs: number, nerve: NerveModel): Float64Array {
  const curve = new Float64Array(slewsTPerMPerS.length);
  for (const x of DECAYS) {
    const kept = Math.exp((-x * dwellUs) / nerve.chronaxieUs);
    const gain = ((1 - kept) * LOG_STEP * x * Math.exp(-x) * nerve.alphaM) / nerve.rheobaseTPerS;
    for (let j = 0, state = 0; j < curve.length; j++) curve[j] += state = kept * state + gain * slewsTPerMPerS[j];
  }
  return curve;
}

/** The peak of one ramp from rest. */
export function rampStimulation(gradientMtPerM: number, slewTPerMPerS: number, nerve: NerveModel): number {
  const rampUs = (1000 * Math.abs(gradientMtPerM)) / slewTPerMPerS;
  return (slewTPerMPerS * nerve.alphaM * rampUs) / (nerve.rheobaseTPerS * (rampUs + nerve.chronaxieUs));
}
