// A pulse as a short sequence: the RF with its gradient, a rephaser if it needs one, and a closing delay.
import { vendorOf, type ScannerProfile } from '../../solver/model/scanner.ts';
import { toRadians } from '../../solver/model/units.ts';
import { withPhase } from '../../solver/numerics/complex.ts';
import type { OptionValues } from '../options.ts';
import type { Outgoing, Written } from '../outgoing.ts';
import { withGentleRamps } from '../ramps.ts';
import { remarksThatApply } from '../remarks.ts';
import { trailingAreaOf } from '../samples.ts';
import { stampText } from '../stamp.ts';
import { ceilTo } from '../trapezoid.ts';
import { interpreterOf, siemensRisk, USUAL_INTERPRETERS, withRasters, type Interpreter } from './interpreter.ts';
import { lobeOfArea, pulseBlock, type SlicePulse } from './pulse-block.ts';
import type { Block } from './sequence.ts';
import { sequenceStimulation } from './stimulation.ts';
import { writeSequence } from './write.ts';

/** GE's interpreter plays RF late, so a segment must end in a delay. */
const CLOSING_DELAY_US = 1000;

/** The user's own figures, then the rasters that were named, then the scanner's. Version 1.4 is mostly for Siemens. */
export function chosenInterpreter(options: OptionValues, scanner?: ScannerProfile): Interpreter {
  const unnamed = options.pulseqVersion === '1.4' ? 'siemens' : 'ge';
  const named = options.rasters === 'ge' || options.rasters === 'siemens' ? options.rasters : undefined;
  const isScanners = scanner && (!named || named === vendorOf(scanner));
  const base = isScanners ? interpreterOf(scanner) : USUAL_INTERPRETERS[named ?? unnamed];
  const own = (key: string, usual: number): number => Number(options[key] ?? usual);
  const margins = {
    rfDeadTimeUs: own('rfDeadTimeUs', base.rfDeadTimeUs),
    rfRingdownUs: own('rfRingdownUs', base.rfRingdownUs),
  };
  if (options.rfRasterUs === undefined && options.gradientRasterUs === undefined) return { ...base, ...margins };
  const { rfUs, gradientUs } = base.rasters;
  const rasters = { rfUs: own('rfRasterUs', rfUs), gradientUs: own('gradientRasterUs', gradientUs) };
  return withRasters({ ...base, ...margins }, rasters);
}

/** A single band's phase and the carrier's go into the event's offsets, where a sequence can change them. */
function slicePulseOf(pulse: Outgoing): SlicePulse {
  const { rfHz, dwellUs, bandPhaseDeg, stamp } = pulse;
  const inFile = (degrees: number): number => (stamp.phase === 'conjugated' ? -1 : 1) * toRadians(degrees);
  const phaseRad = inFile(bandPhaseDeg + (stamp.carrierPhaseDeg ?? 0));
  return {
    rfHz: bandPhaseDeg ? withPhase(rfHz, () => -inFile(bandPhaseDeg)) : rfHz,
    dwellUs,
    isodelayUs: stamp.isodelayUs,
    use: stamp.type,
    nucleus: stamp.nucleus,
    gradientMtPerM: pulse.gradientMtPerM ?? stamp.gradientMtPerM,
    trailingArea: trailingAreaOf(stamp),
    // The scanner's own offset, whose sign does not depend on that of the shape's phase.
    frequencyHz: stamp.carrierHz,
    phaseRad: phaseRad - 2 * Math.PI * Math.floor(phaseRad / (2 * Math.PI)),
  };
}

function blocksOf(pulse: Outgoing, interpreter: Interpreter): Block[] {
  const { rampLimits, stamp } = pulse;
  const { gradientUs, blockUs } = interpreter.rasters;
  const slice = slicePulseOf(pulse);
  const build = (slewTPerMPerS: number): Block[] => {
    const limits = { ...rampLimits, slewTPerMPerS, rasterUs: gradientUs };
    const { block, rephasingArea } = pulseBlock(slice, interpreter, limits);
    const gz = lobeOfArea(-rephasingArea, stamp.nucleus, limits);
    return [
      // Siemens' reader of version 1.4 does not know this label.
      { ...block, ...(interpreter.vendor === 'ge' && { labels: [{ name: 'TRID', value: 1 }] }) },
      ...(pulse.needsRephaser ? [{ durationUs: ceilTo(gz.riseUs + gz.flatUs + gz.fallUs, blockUs), gz }] : []),
      { durationUs: ceilTo(CLOSING_DELAY_US, blockUs) },
    ];
  };
  return withGentleRamps(rampLimits, build, (blocks) =>
    sequenceStimulation(blocks, interpreter.rasters, stamp.nucleus, rampLimits.nerveModel),
  );
}

export function writePulseq(pulse: Outgoing, options: OptionValues): Written {
  const { name, dwellUs, scanner, stamp } = pulse;
  const chosen = chosenInterpreter(options, scanner);
  // GE takes any even RF raster, so unless one was chosen the file declares the pulse's own dwell.
  const keepsDwell = chosen.vendor === 'ge' && !scanner && !options.rfRasterUs;
  const interpreter = keepsDwell ? withRasters(chosen, { rfUs: dwellUs }) : chosen;
  const { rasters, vendor, rfDeadTimeUs, rfRingdownUs } = interpreter;
  const blocks = blocksOf(pulse, interpreter);

  const version = String(options.pulseqVersion);
  const carrierPhaseDeg = pulse.bandPhaseDeg + (stamp.carrierPhaseDeg ?? 0) || undefined;
  const comments = [stampText({ ...stamp, carrierPhaseDeg, points: blocks[0].rf?.magnitude.length ?? 0 })];
  const definitions = { Name: name, ...(stamp.nucleus !== '1H' && { Nucleus: stamp.nucleus }) };
  const declared = { ...rasters, blockUs: chosen.rasters.blockUs };
  const bytes = writeSequence({ version, rasters: declared, definitions, comments, blocks });
  const mayReachSiemens = version === '1.4' || (scanner !== undefined && vendorOf(scanner) === 'siemens');
  const risk = mayReachSiemens ? siemensRisk(rasters) : undefined;
  const whose = { ge: "GE's interpreter", siemens: "Siemens' interpreter", other: 'the scanner' }[vendor];
  return {
    files: [{ name: `${name}.seq`, bytes }],
    warnings: remarksThatApply([
      [risk, String(risk)],
      [
        version === '1.4' && Math.abs(stamp.isodelayUs / stamp.durationUs - 0.5) > 0.02,
        'Version 1.4 cannot hold the centre of an asymmetric pulse, and readers will guess it from the peak.',
      ],
      [stamp.nucleus !== '1H', `Hz and Hz/m are those of ${stamp.nucleus}: set the interpreter's γ to match.`],
    ]),
    instructions: [
      `It is timed for ${whose}: RF on ${rasters.rfUs} µs, gradients on ${rasters.gradientUs} µs, ` +
        `${rfDeadTimeUs} µs of dead time and ${rfRingdownUs} µs of ring-down.`,
    ],
  };
}
