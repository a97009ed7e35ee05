// What a varying gradient does outside the request: beyond the field of view, and when it is played early or late.
import { delayedGradient } from '../../model/gradient.ts';
import { b1ScalesOf } from '../../model/limits/b1-scales.ts';
import { GRADIENT_DELAY_US, type Figures, type Waveform } from '../../model/pulse.ts';
import { mainFrequencyHz, reachOf, spectrumRowsOf, type Band } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { hasWholeGradient } from '../../model/request/shape.ts';
import { playedWaveform } from '../../model/simulator/played.ts';
import { withScratch } from '../../numerics/kernels/memory.ts';
import { loadSamples } from '../../numerics/kernels/rotation.ts';
import { spectrumOf } from '../../numerics/kernels/spectrum.ts';
import { bandsAt, stopEdgeOf } from './profile.ts';
import { passRippleOf, stopRippleOf } from './ripple.ts';

type Faults = Pick<Figures, 'leakBeyondFov' | 'delayedPassRipple' | 'delayedStopRipple'>;

/** The leak is sought out to this many times the stop band's end. */
const BEYOND = 3;

/** The ripples in magnitude of the bands that `bandsTo` gives for the stop band's end. */
function ripplesOf(
  request: DesignRequest,
  waveform: Waveform,
  { hz, b1Scale = 1 }: { hz: number; b1Scale?: number },
  bandsTo: (edge: number) => Band[],
): [pass: number, stop: number] {
  return withScratch(() => {
    const played = playedWaveform(request, waveform, hz);
    const bands = bandsTo(stopEdgeOf(request, played));
    const reach = Math.max(reachOf(request), ...bands.flatMap(({ from, to }) => [-from, to]));
    const spectrum = spectrumOf(loadSamples(played, b1Scale), -reach, reach);
    const observation = {
      request: { ...request, initialMagnetization: undefined },
      spectrum,
      span: played.span,
      isodelay: 0,
    };
    return [
      Math.max(
        0,
        ...bands.map((band) => (band.flipDeg > 0 ? passRippleOf(observation, { ...band, phaseDeg: undefined }) : 0)),
      ),
      Math.max(0, ...bands.map((band) => (band.flipDeg > 0 ? 0 : stopRippleOf(observation, band)))),
    ];
  });
}

/** A delay is tried at the ends and the middle of the B1 range and of each row of the spectrum. */
export function gradientFaults(request: DesignRequest, waveform: Waveform): Faults {
  const { gradientMtPerM, dwellUs } = waveform;
  if (!gradientMtPerM) return {};
  const delayed = [-GRADIENT_DELAY_US, GRADIENT_DELAY_US].flatMap((delayUs) => {
    const late = { ...waveform, gradientMtPerM: delayedGradient(gradientMtPerM, dwellUs, delayUs) };
    return spectrumRowsOf(request).flatMap((row) =>
      [...new Set([row.from, (row.from + row.to) / 2, row.to])].flatMap((hz) =>
        b1ScalesOf(request, 3).map((b1Scale) =>
          ripplesOf(request, late, { hz, b1Scale }, (edge) => bandsAt(request, row, edge)),
        ),
      ),
    );
  });
  const beyond = (edge: number): Band[] =>
    [
      [-BEYOND * edge, -edge],
      [edge, BEYOND * edge],
    ].map(([from, to]) => ({ from, to, flipDeg: 0, ripple: 1 }));
  return {
    delayedPassRipple: Math.max(...delayed.map(([pass]) => pass)),
    delayedStopRipple: Math.max(...delayed.map(([, stop]) => stop)),
    ...(hasWholeGradient(request) && {
      leakBeyondFov: ripplesOf(request, waveform, { hz: mainFrequencyHz(request) }, beyond)[1],
    }),
  };
}
