// Every figure that is shown, from a simulation of the samples.
import { energyOf, peakOf } from '../../numerics/complex.ts';
import { withScratch } from '../../numerics/kernels/memory.ts';
import { loadSamples } from '../../numerics/kernels/rotation.ts';
import { rotationAt, spectrumOf } from '../../numerics/kernels/spectrum.ts';
import { b1ScalesOf, CHECKED_B1_SCALES } from '../../model/limits/b1-scales.ts';
import type { BandFigures, Figures, HardPulses, Pulse, Waveform } from '../../model/pulse.ts';
import { bandsOf, cyclesToHz, reachOf, sliceGradientMtPerM, type Band } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { hzPerUt, toDegrees } from '../../model/units.ts';
import { phaseToCancel } from './partner.ts';
import { phaseSpread } from './phase.ts';
import { playedHardPulses, playedWaveform, type Played } from '../../model/simulator/played.ts';
import { passRippleOf, powerOf, powerRange, rephased, stopRippleOf, type Observation } from './ripple.ts';
import { widthsOf } from './widths.ts';

/** A limit on the profile holds if it is exceeded by no more than 0.2 %. */
export const SLACK = 1.002;

const flipDegOf = (power: number): number => toDegrees(2 * Math.asin(Math.sqrt(Math.min(Math.max(power, 0), 1))));

type ProfileFigures = Omit<Figures, keyof AmplitudeFigures | 'isodelayMs' | 'gradientMtPerM' | 'rephasingAreaMtMsPerM'>;
type AmplitudeFigures = Pick<Figures, 'durationMs' | 'peakHz' | 'peakUt' | 'rmsUt' | 'energyUt2Ms'>;

function amplitudeFigures({ nucleus }: DesignRequest, played: Played): AmplitudeFigures {
  const { durationMs } = played;
  const hzPerRadian = played.re.length / (2e-3 * Math.PI * durationMs);
  const peakHz = peakOf(played) * hzPerRadian;
  const rmsUt = (Math.sqrt(energyOf(played) / played.re.length) * hzPerRadian) / hzPerUt(nucleus);
  return { durationMs, peakHz, peakUt: peakHz / hzPerUt(nucleus), rmsUt, energyUt2Ms: rmsUt ** 2 * durationMs };
}

/** A band's ripple and its range of flips (stop bands: none). */
function judge(observation: Observation, band: Band): { ripple: number; flips: number[] } {
  if (band.flipDeg === 0) return { ripple: stopRippleOf(observation, band), flips: [] };
  return { ripple: passRippleOf(observation, band), flips: powerRange(observation.spectrum, band).map(flipDegOf) };
}

function centreOf(observation: Observation, band: Band, ripple: number): BandFigures {
  const cycles = (band.from + band.to) / 2;
  const v = new Float64Array(4);
  rotationAt(observation.spectrum, cycles, v);
  const phase = rephased(observation)(cycles, v);
  const phaseDeg = toDegrees(Math.atan2(Math.sin(phase), Math.cos(phase)));
  return {
    centreHz: cyclesToHz(observation.request, cycles),
    flipDeg: flipDegOf(powerOf(cycles, v, 0)),
    phaseDeg,
    ripple,
  };
}

function profileFigures(request: DesignRequest, played: Played, isodelayMs: number, partner?: Pulse): ProfileFigures {
  const reach = Math.max(played.nyquist, reachOf(request) + 1);
  const bands = bandsOf(request)
    .map((band) =>
      band.flipDeg > 0
        ? band
        : { ...band, from: Math.max(band.from, -played.nyquist), to: Math.min(band.to, played.nyquist) },
    )
    .filter(({ from, to }) => from <= to);
  const reading = {
    request,
    span: played.span,
    isodelay: isodelayMs / request.durationMs,
    extraPhase: partner && phaseToCancel(request, partner),
  };
  const observe = (b1Scale: number): Observation => ({
    ...reading,
    spectrum: spectrumOf(loadSamples(played, b1Scale), -reach, reach),
  });
  const judgeAll = (observation: Observation): ReturnType<typeof judge>[] =>
    bands.map((band) => judge(observation, band));

  const nominal = observe(1);
  const otherScales = b1ScalesOf(request, CHECKED_B1_SCALES).filter((scale) => scale !== 1);
  const verdicts = [judgeAll(nominal), ...otherScales.map((scale) => withScratch(() => judgeAll(observe(scale))))];
  const worst = bands.map((band, k) => ({
    band,
    ripple: Math.max(...verdicts.map((verdict) => verdict[k].ripple)),
    flips: verdicts.flatMap((verdict) => verdict[k].flips),
  }));
  const pass = worst.filter(({ band }) => band.flipDeg > 0);
  const stopRipple = Math.max(0, ...worst.filter(({ band }) => band.flipDeg === 0).map(({ ripple }) => ripple));
  const main = pass.reduce((best, each) => (each.band.flipDeg > best.band.flipDeg ? each : best));
  const { bandwidth, transition } = widthsOf(nominal, main.band, stopRipple || request.stopRipple, reach);
  const tolerance = SLACK * (request.flipToleranceDeg ?? Infinity);
  const spread = (): number =>
    Math.max(...pass.map(({ band }) => phaseSpread(nominal.spectrum, band, rephased(nominal))));
  return {
    limitsMet: worst.every(
      ({ band, ripple, flips }) =>
        ripple <= SLACK * band.ripple && flips.every((flip) => Math.abs(flip - band.flipDeg) <= tolerance),
    ),
    passRipple: Math.max(...pass.map(({ ripple }) => ripple)),
    stopRipple,
    centreFlipDeg: centreOf(nominal, main.band, main.ripple).flipDeg,
    minFlipDeg: Math.min(...main.flips, ...(request.profile ? [] : pass.flatMap(({ flips }) => flips))),
    maxFlipDeg: Math.max(...pass.flatMap(({ flips }) => flips)),
    transitionHz: cyclesToHz(request, transition),
    bandwidthHz: cyclesToHz(request, bandwidth),
    // The echo carries twice the phase of β.
    phaseErrorDeg:
      request.type === 'excitation'
        ? toDegrees(spread())
        : request.type === 'refocusing'
          ? toDegrees(2 * spread())
          : null,
    bands: pass.map(({ band, ripple }) => centreOf(nominal, band, ripple)),
  };
}

function measure(request: DesignRequest, played: Played, isodelayMs: number, partner?: Pulse): Figures {
  const profile = withScratch(() => profileFigures(request, played, isodelayMs, partner));
  const amplitude = amplitudeFigures(request, played);
  const gradientMtPerM = sliceGradientMtPerM(request);
  // Hardware limits get no slack beyond a file's rounding. Hard pulses are judged before VERSE lowers their peak.
  const within = (value: number, limit = Infinity): boolean =>
    value <= limit * (1 + 1e-4) || (played.hard && !!request.verse);
  return {
    ...profile,
    ...amplitude,
    limitsMet:
      profile.limitsMet &&
      within(amplitude.peakUt, request.peakLimitUt) &&
      within(amplitude.energyUt2Ms, request.energyLimitUt2Ms),
    isodelayMs,
    gradientMtPerM,
    rephasingAreaMtMsPerM: request.type === 'excitation' ? gradientMtPerM * isodelayMs : 0,
  };
}

/** With a partner (see `Pulse.partner`), the pass ripple and the phase error are those of the pair's echo. */
export function measureWaveform(request: DesignRequest, waveform: Waveform, partner?: Pulse): Figures {
  return measure(request, playedWaveform(request, waveform), waveform.isodelayMs, partner);
}

export function measureHardPulses(request: DesignRequest, hardPulses: HardPulses, partner?: Pulse): Figures {
  return measure(request, playedHardPulses(request, hardPulses), hardPulses.isodelayMs, partner);
}
