// Every figure that is shown, from a simulation of the samples.
import { HARDWARE } from '../../model/limits/hardware.ts';
import { breachesOf, RULES } from '../../model/limits/table.ts';
import type { Figures, HardPulses, Pulse, Waveform } from '../../model/pulse.ts';
import { sliceGradientMtPerM } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { isSelective } from '../../model/request/shape.ts';
import { playableOf, trailingMs } from '../../model/simulator/playable.ts';
import { playedHardPulses, playedWaveform, type Played } from '../../model/simulator/played.ts';
import { hzPerMm } from '../../model/units.ts';
import { withScratch } from '../../numerics/kernels/memory.ts';
import { gradientFaults } from './gradient-faults.ts';
import { amplitudeFigures, gradientFigures } from './hardware.ts';
import { phaseToCancel } from './partner.ts';
import { profileFigures, type ProfileFigures } from './profile.ts';
import { withTrueTiming } from './timing.ts';

export { SLACK } from '../../model/limits/rule.ts';

interface Playing {
  playedAt: (hz: number) => Played;
  isodelayMs: number;
  waveform?: Waveform;
}

/** Frequencies across a slice become those under the strongest gradient, and the carrier moves the bands. */
function asPlayed(
  request: DesignRequest,
  profile: ProfileFigures,
  gradientMtPerM: number,
  waveform?: Waveform,
): ProfileFigures {
  const { carrierHz = 0, gradientMtPerM: varying } = waveform ?? {};
  const stretch = varying ? gradientMtPerM / sliceGradientMtPerM(request) : 1;
  const shiftMm = varying ? 0 : carrierHz / hzPerMm(gradientMtPerM, request.nucleus);
  return {
    ...profile,
    bandwidthHz: stretch * profile.bandwidthHz,
    transitionHz: stretch * profile.transitionHz,
    bands: profile.bands.map((band) => ({
      ...band,
      centreHz: (request.spectrum ? 1 : stretch) * band.centreHz + carrierHz,
      ...(band.centreMm !== undefined && { centreMm: band.centreMm + shiftMm }),
    })),
  };
}

function measure(request: DesignRequest, { playedAt, isodelayMs, waveform }: Playing, partner?: Pulse): Figures {
  const nominal = sliceGradientMtPerM(request);
  const trailing = waveform ? trailingMs(waveform, nominal) : isodelayMs;
  const extraPhase = partner && phaseToCancel(request, partner);
  const onResonance = playedAt(0);
  const subject = {
    request,
    playedAt: (hz: number) => (hz === 0 ? onResonance : playedAt(hz)),
    isodelay: (waveform ? playableOf({ request, waveform }).isodelayMs : isodelayMs) / request.durationMs,
    extraPhase,
  };
  const profile = withScratch(() => profileFigures(subject));
  const gradient = gradientFigures(request, waveform);
  const figures = {
    ...asPlayed(request, profile, gradient.gradientMtPerM, waveform),
    ...amplitudeFigures(request, onResonance),
    ...gradient,
    ...(waveform && gradientFaults(request, waveform)),
    isodelayMs,
    rephasingAreaMtMsPerM: request.type === 'excitation' && isSelective(request) ? nominal * trailing : 0,
  };
  // Until VERSE has re-timed a pulse, only its profile is judged.
  const rules = request.verse && !waveform?.gradientMtPerM ? RULES.filter((rule) => !HARDWARE.includes(rule)) : RULES;
  return { ...figures, limitsMet: profile.limitsMet && breachesOf(request, figures, rules).length === 0 };
}

/** With a partner (see `Pulse.partner`), the pass ripple and the phase error are those of the pair's echo. */
export function measureWaveform(request: DesignRequest, given: Waveform, partner?: Pulse): Figures {
  const waveform = given.trailingAreaMtMsPerM === undefined ? withTrueTiming(request, given) : given;
  const playedAt = (hz: number): Played => playedWaveform(request, waveform, hz);
  return measure(request, { playedAt, isodelayMs: waveform.isodelayMs, waveform }, partner);
}

export function measureHardPulses(request: DesignRequest, hardPulses: HardPulses, partner?: Pulse): Figures {
  const playedAt = (): Played => playedHardPulses(request, hardPulses);
  return measure(request, { playedAt, isodelayMs: hardPulses.isodelayMs }, partner);
}
