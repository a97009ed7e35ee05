// The export check: the files as the vendor's software plays them, simulated on spins.
import { measureWaveform, SLACK } from '../../solver/analysis/figures/figures.ts';
import { stimulationOf } from '../../solver/model/gradient.ts';
import { HARDWARE } from '../../solver/model/limits/hardware.ts';
import type { Figures, Waveform } from '../../solver/model/pulse.ts';
import type { DesignRequest } from '../../solver/model/request/schema.ts';
import { DEFAULT_NERVE_MODEL, rampStimulation } from '../../solver/model/stimulation.ts';
import { toRadians } from '../../solver/model/units.ts';
import { peakOf, withPhase } from '../../solver/numerics/complex.ts';
import type { FormatId, NamedBytes } from '../format.ts';
import type { OptionValues } from '../options.ts';
import type { Outgoing } from '../outgoing.ts';
import { conjugated } from '../polar.ts';
import { chosenInterpreter } from '../pulseq/write-pulse.ts';
import { coarsened, trailingAreaOf } from '../samples.ts';
import { SIDE_SUFFIXES } from '../side-files.ts';
import type { PlayablePulse } from './grid.ts';
import { columnsOf, playCsv, playMat, playNpy, playText } from './players/data.ts';
import { playGe, playToppe } from './players/ge.ts';
import type { Playback, Player } from './players/playback.ts';
import { playPulseq } from './players/pulseq.ts';
import { playBruker, playSiemens, playVarian } from './players/shapes.ts';

const PLAYERS: Record<FormatId, Player> = {
  ge: playGe,
  toppe: playToppe,
  pulseq: playPulseq,
  siemens: playSiemens,
  bruker: playBruker,
  varian: playVarian,
  csv: playCsv,
  text: playText,
  mat: playMat,
  npy: playNpy,
};

/** As a share of the peak: a weak pulse in a TOPPE module has few levels. */
const COARSEST_STEP = 0.1;
/** The share by which the digits of a header may leave a constant gradient or a rephaser out. */
const PRINTED = 1e-5;

export interface ReadBack {
  /** Decoded from the files, in the app's convention. */
  waveform: Waveform;
  /** Simulated from that waveform, against the pulse's request. */
  figures: Figures;
}

/** The operator follows the export's instructions, and plays any gradient file that lies beside the pulse. */
function playbackOf(format: FormatId, files: NamedBytes[], written: Outgoing, options: OptionValues): Playback {
  const { stamp, prescribedMm, rampLimits } = written;
  const playback = PLAYERS[format](files, {
    durationUs: stamp.durationUs,
    flipDeg: stamp.flipDeg,
    prescribedMm,
    thicknessMm: stamp.sliceMm,
    nucleus: stamp.nucleus,
    interpreter: chosenInterpreter(options, written.scanner),
    nerveModel: rampLimits.nerveModel,
  });
  if (!(Math.abs(peakOf(playback.rfHz) / stamp.peakHz - 1) < COARSEST_STEP)) {
    throw new Error(`${files[0].name} does not read back as it was written.`);
  }
  const beside = files.find(({ name }) => name.endsWith(SIDE_SUFFIXES.gradient));
  return beside ? { ...playback, gradientMtPerM: columnsOf(beside)[1] } : playback;
}

/** The samples in the app's convention, on the dwell that was written. A phase beyond the carrier's is in them. */
function samplesOf(
  playback: Playback,
  { stamp, dwellUs, gradientMtPerM: varying }: Outgoing,
): Omit<Waveform, 'isodelayMs'> {
  const { carrier, gradientMtPerM: gradient = stamp.gradientMtPerM } = playback;
  const { carrierPhaseDeg = 0 } = stamp;
  const isConjugated = stamp.phase === 'conjugated';
  const extraDeg = carrier ? (isConjugated ? -1 : 1) * carrier.phaseDeg - carrierPhaseDeg : 0;
  const rf = withPhase(isConjugated ? conjugated(playback.rfHz) : playback.rfHz, () => toRadians(extraDeg));
  const group = Math.max(1, Math.round(dwellUs / playback.dwellUs));
  const values = Float64Array.from(typeof gradient === 'number' ? [gradient] : gradient);
  const isNominal = (value: number): boolean =>
    Math.abs(value - stamp.gradientMtPerM) <= PRINTED * stamp.gradientMtPerM;
  const perSample = rf.re.map((_, j) => values[j] ?? values[0]);
  const carrierHz = carrier?.hz ?? stamp.carrierHz;
  return {
    dwellUs: Number((playback.dwellUs * group).toPrecision(12)),
    reHz: Array.from(coarsened(rf.re, group)),
    imHz: Array.from(coarsened(rf.im, group)),
    ...((varying || !values.every(isNominal)) && { gradientMtPerM: Array.from(coarsened(perSample, group)) }),
    ...(carrierHz && { carrierHz }),
    ...(carrierPhaseDeg && { carrierPhaseDeg }),
  };
}

/** A header's or a rephaser's figure counts wherever it differs from the pulse's by more than its last digit. */
function timingOf(
  { isodelay, module }: Playback,
  samples: Omit<Waveform, 'isodelayMs'>,
  { stamp, needsRephaser, gradientMtPerM }: Outgoing,
): Pick<Waveform, 'isodelayMs' | 'trailingAreaMtMsPerM'> {
  // A format may pad the pulse further, with the gradient as it ends.
  const paddingUs = samples.dwellUs * samples.reHz.length - stamp.durationUs;
  const ownUs = stamp.isodelayUs + paddingUs;
  const ownArea = trailingAreaOf(stamp) + paddingUs * (gradientMtPerM?.at(-1) ?? stamp.gradientMtPerM);
  const isodelayUs = isodelay && Math.abs(isodelay.us - ownUs) > isodelay.stepUs + 1e-6 ? isodelay.us : ownUs;
  const byHeader = gradientMtPerM ? ownArea : stamp.gradientMtPerM * isodelayUs;
  const area = module && needsRephaser ? -module.areaAfter : byHeader;
  const follows =
    !samples.gradientMtPerM && Math.abs(area - stamp.gradientMtPerM * isodelayUs) <= PRINTED * Math.abs(area);
  return { isodelayMs: isodelayUs / 1000, ...(!follows && { trailingAreaMtMsPerM: area / 1000 }) };
}

/** A design may sit exactly on a cap, so the last digit of a file gets the slack that every ripple has. */
export function withRoundingRoom(request: DesignRequest): DesignRequest {
  const caps = HARDWARE.flatMap(({ field }) => (request[field] ? [[field, SLACK * Number(request[field])]] : []));
  return { ...request, ...Object.fromEntries(caps) };
}

/** With the ramps that the file holds or, where it holds none, those that the export would have written. */
function stimulationPlayed({ module }: Playback, waveform: Waveform, { rampLimits, stamp }: Outgoing): number {
  const { slewTPerMPerS, nerveModel = DEFAULT_NERVE_MODEL } = rampLimits;
  if (module) return module.stimulation;
  if (!waveform.gradientMtPerM) return rampStimulation(stamp.gradientMtPerM, slewTPerMPerS, nerveModel);
  return stimulationOf(waveform.gradientMtPerM, waveform.dwellUs, { slewLimitTPerMPerS: slewTPerMPerS, nerveModel })
    .peak;
}

/** Throws rather than offer files with the wrong amplitude. */
export function readBack(
  format: FormatId,
  files: NamedBytes[],
  written: Outgoing,
  options: OptionValues,
  { request, partner }: PlayablePulse,
): ReadBack {
  const playback = playbackOf(format, files, written, options);
  const samples = samplesOf(playback, written);
  const waveform = { ...samples, ...timingOf(playback, samples, written) };
  const figures = measureWaveform(withRoundingRoom(request), waveform, partner);
  return { waveform, figures: { ...figures, stimulation: stimulationPlayed(playback, waveform, written) } };
}
