// Under a varying gradient, the slopes of phase against frequency and against position are two different figures.
import type { Waveform } from '../../model/pulse.ts';
import { cyclesToHz, mainFrequencyHz, passBandsOf, sliceGradientMtPerM } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { playableOf, trailingMs } from '../../model/simulator/playable.ts';
import { rotationsAlong } from '../../model/simulator/spins.ts';
import { betaPhase, tipsIntoPlane, transversePhase } from './phase.ts';

/** Of a cycle: the half step of the difference. */
const STEP = 0.005;

/** The slope of phase against frequency, as the mean over the slices' centres. */
function trueIsodelayMs(request: DesignRequest, waveform: Waveform): number {
  const playable = playableOf({ request, waveform });
  const durationMs = (waveform.reHz.length * waveform.dwellUs) / 1000;
  const [hz, stepHz] = [mainFrequencyHz(request), (1000 * STEP) / durationMs];
  const phaseOf = tipsIntoPlane(request) ? transversePhase : betaPhase;
  const delays = passBandsOf(request).map(({ from, to }) => {
    const origin = { positionHz: cyclesToHz(request, (from + to) / 2) };
    const v = rotationsAlong(playable, 'hz', [hz - stepHz, hz + stepHz], origin);
    const turn = phaseOf(0, v.subarray(4)) - phaseOf(0, v);
    return -Math.atan2(Math.sin(turn), Math.cos(turn)) / (4 * Math.PI * STEP) + (tipsIntoPlane(request) ? 0 : 0.5);
  });
  return (durationMs * delays.reduce((sum, delay) => sum + delay)) / delays.length;
}

/**
 * Gives a waveform under a varying gradient its true isodelay and its trailing area. Where it has no such area yet,
 * its `isodelayMs` is taken for that area ÷ the nominal gradient, which is what re-timing keeps.
 */
export function withTrueTiming(request: DesignRequest, waveform: Waveform): Waveform {
  if (!waveform.gradientMtPerM) return waveform;
  const nominal = sliceGradientMtPerM(request);
  const trailingAreaMtMsPerM = waveform.trailingAreaMtMsPerM ?? nominal * trailingMs(waveform, nominal);
  return { ...waveform, isodelayMs: trueIsodelayMs(request, waveform), trailingAreaMtMsPerM };
}
