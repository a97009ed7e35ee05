// The Pulseq sequence that plays a protocol's train once, on a phantom.
import { sequenceStimulation } from '../../formats/pulseq/stimulation.ts';
import type { Sequence } from '../../formats/pulseq/sequence.ts';
import { experimentOptionsSchema, type ExperimentSettings } from '../../phantom/options.ts';
import { fittedToScanner, signComment } from '../../phantom/profile-scan.ts';
import type { Readout } from '../../phantom/readout.ts';
import { sequenceOf } from '../../phantom/sequence.ts';
import { durationOf } from '../../phantom/shots.ts';
import { gentleSystem, systemOf, type System } from '../../phantom/system.ts';
import { selectingPulse } from '../../solver/analysis/echo-train/slice.ts';
import { InputError } from '../../solver/model/errors.ts';
import type { ProgressListener } from '../../solver/model/pulse.ts';
import type { ScannerProfile } from '../../solver/model/scanner.ts';
import { significant } from '../../solver/model/units.ts';
import { largestScaleOf } from '../budget.ts';
import { isMatchedPair, membersOf, USUAL_CRUSHER_CYCLES, withPulses, type Protocol } from '../protocol.ts';
import { trainBlocks } from './train-blocks.ts';

export interface TrainSequence {
  sequence: Sequence;
  /** Along the slice axis. Absent where each echo is acquired without a gradient. */
  readout?: Readout;
  crusherCycles: number;
  /** The largest share of the nerve threshold. */
  stimulation: number;
}

/** From the finest down, in points across one slice. */
const RESOLUTIONS = [16, 8];
const MOST_POINTS = 1024;
/** A nerve has settled into the train's rhythm after this many echoes. */
const SETTLING_ECHOES = 3;
const CLOSING_DELAY_MS = 2;

function fitted(protocol: Protocol, scanner: ScannerProfile, onProgress?: ProgressListener): Protocol {
  const pulses = membersOf(protocol).map(({ role, label, pulse }) => {
    const scale = role === 'refocusing' ? largestScaleOf(protocol) : 1;
    if (scale * pulse.report.peakUt > 1.002 * scanner.peakLimitUt)
      throw new InputError(`${label} needs more than the ${scanner.peakLimitUt} µT of ${scanner.name}. Lengthen it.`);
    return fittedToScanner(pulse, { ...scanner, peakLimitUt: scanner.peakLimitUt / scale }, onProgress);
  });
  const played = withPulses(protocol, pulses);
  if (!isMatchedPair(protocol)) return played;
  return { ...played, excitation: { ...played.excitation, partner: played.refocusing } };
}

/** The readouts worth trying, the finest first, and last none. */
function readoutsOf({ excitation, refocusing }: Protocol): (Readout | undefined)[] {
  const selecting = selectingPulse(excitation, refocusing);
  if (!selecting) return [undefined];
  const { sliceMm } = selecting.request;
  const farthestMm = Math.max(...selecting.report.bands.map(({ centreMm = 0 }) => Math.abs(centreMm)));
  const fovMm = significant(2 * farthestMm + 4 * sliceMm, 2, 'up');
  const readouts = RESOLUTIONS.map((each) => ({ fovMm, points: 4 * Math.ceil((each * fovMm) / sliceMm / 4) }));
  return [...readouts.filter(({ points }) => points <= MOST_POINTS), undefined];
}

/** Throws an InputError if the scanner cannot play the pulses, or their gradients do not fit between them. */
export function trainSequence(
  given: Protocol,
  scanner: ScannerProfile,
  choices: Partial<Pick<ExperimentSettings, 'pulseqVersion' | 'conjugatePulseq'>> = {},
  onProgress?: ProgressListener,
): TrainSequence {
  const protocol = fitted(given, scanner, onProgress);
  const { name, excitation, flipsDeg, echoSpacingMs, trMs, crusherCycles = USUAL_CRUSHER_CYCLES } = protocol;
  const { nucleus } = excitation.request;
  const settings = experimentOptionsSchema.parse(choices);
  const opening = { ...protocol, flipsDeg: flipsDeg.slice(0, SETTLING_ECHOES) };
  let leastMs = Infinity;
  for (const readout of readoutsOf(protocol)) {
    // Blocks that overlap have no meaning, so a train that is too tight is judged at a spacing that it fits.
    const openingOn = (system: System): ReturnType<typeof trainBlocks>['blocks'] => {
      const tight = trainBlocks(opening, system, settings.conjugatePulseq, readout);
      const roomy = { ...opening, preparations: tight.leadShortfallMs > 0 ? [] : opening.preparations };
      return trainBlocks(
        { ...roomy, echoSpacingMs: Math.max(echoSpacingMs, tight.leastEchoSpacingMs) },
        system,
        settings.conjugatePulseq,
        readout,
      ).blocks;
    };
    const system = gentleSystem(systemOf(scanner), nucleus, openingOn);
    const { blocks, leastEchoSpacingMs, leadShortfallMs } = trainBlocks(
      protocol,
      system,
      settings.conjugatePulseq,
      readout,
    );
    leastMs = Math.min(leastMs, leastEchoSpacingMs);
    if (echoSpacingMs < leastEchoSpacingMs) continue;
    if (leadShortfallMs > 0)
      throw new InputError(
        `A preparation leaves no time for its spoiler. Add ${significant(leadShortfallMs, 2, 'up')} ms to its lead.`,
      );

    const acquired = readout ? `a line of ${readout.points} points along z` : 'the signal without a gradient';
    const comments = [
      `One train of ${flipsDeg.length} echoes in one slice. Each echo gives ${acquired}.`,
      signComment(excitation, settings),
    ];
    const timing = { ...settings, dummyShots: 0, trMs: Math.max(trMs, durationOf(blocks) / 1000 + CLOSING_DELAY_MS) };
    const shot = { blocks, echoTimeUs: 1000 * echoSpacingMs };
    const sequence = sequenceOf([shot], { system, nucleus, readout }, timing, { name, comments });
    const stimulation = sequenceStimulation(openingOn(system), system.rasters, nucleus, system.nerveModel);
    return { sequence, readout, crusherCycles, stimulation };
  }
  const problem = `On ${scanner.name}, the ramps and crushers do not fit into an echo spacing of ${echoSpacingMs} ms`;
  throw new InputError(`${problem}. Use at least ${significant(leastMs + 0.05, 3, 'up')} ms.`, {
    field: 'echoSpacingMs',
  });
}
