// A scanner as a sequence sees it: its interpreter's timing, and the limits for all but the pulse under test.
import type { NerveModel } from '../solver/model/request/schema.ts';
import type { ScannerProfile } from '../solver/model/scanner.ts';
import { NORMAL_STIMULATION } from '../solver/model/stimulation.ts';
import type { Nucleus } from '../solver/model/units.ts';
import { interpreterOf, type Interpreter } from '../formats/pulseq/interpreter.ts';
import type { Block } from '../formats/pulseq/sequence.ts';
import { sequenceStimulation } from '../formats/pulseq/stimulation.ts';
import { withGentleRamps } from '../formats/ramps.ts';
import type { GradientLimits } from '../formats/trapezoid.ts';

/** Of the scanner's limits. Two axes at once then stay within them in any direction. */
const DERATING = 0.7;

export interface System extends Interpreter {
  limits: GradientLimits;
  peakUt: number;
  nerveModel?: NerveModel;
}

export function systemOf(scanner: ScannerProfile): System {
  const interpreter = interpreterOf(scanner);
  return {
    ...interpreter,
    limits: {
      gradientMtPerM: DERATING * scanner.gradientLimitMtPerM,
      slewTPerMPerS: DERATING * scanner.slewLimitTPerMPerS,
      rasterUs: interpreter.rasters.blockUs,
    },
    peakUt: DERATING * scanner.peakLimitUt,
    nerveModel: scanner.nerveModel,
  };
}

/** The system with its slew lowered until the blocks that it builds are within normal nerve stimulation. */
export function gentleSystem(system: System, nucleus: Nucleus, blocksOf: (system: System) => Block[]): System {
  return withGentleRamps(
    { ...system.limits, stimulation: NORMAL_STIMULATION },
    (slewTPerMPerS) => ({ ...system, limits: { ...system.limits, slewTPerMPerS } }),
    (slower) => sequenceStimulation(blocksOf(slower), system.rasters, nucleus, system.nerveModel),
  );
}
