// One RF pulse as a block, with its gradient and ramps on z. Gradient areas are in µs·mT/m.
import { hzPerMm, type Nucleus } from '../../solver/model/units.ts';
import type { ComplexArray } from '../../solver/numerics/complex.ts';
import { MAX_FILE_SAMPLES } from '../limits.ts';
import { sumOf } from '../polar.ts';
import { rampsAround } from '../ramps.ts';
import { regridded } from '../regrid.ts';
import { mapParts, subdivided } from '../samples.ts';
import { ceilTo, rampTimeUs, trapezoidOfArea, type GradientLimits } from '../trapezoid.ts';
import { rfEvent, shapedGradient } from './events.ts';
import type { Interpreter } from './interpreter.ts';
import type { Block, Gradient, RfEvent, Trapezoid } from './sequence.ts';

export interface SlicePulse extends Partial<Pick<RfEvent, 'frequencyHz' | 'phaseRad'>> {
  /** As the file is to hold it. */
  rfHz: ComplexArray;
  /** A multiple of the RF raster. */
  dwellUs: number;
  isodelayUs: number;
  use: RfEvent['use'];
  nucleus: Nucleus;
  /** One value a sample if it varies, and 0 for a pulse without one. */
  gradientMtPerM: number | number[];
  /** Of the gradient, from the effective centre to the end of the RF. */
  trailingArea: number;
}

/** A gradient that starts `leadUs` before the RF, and lasts `tailUs` and adds `tailArea` after it. */
interface SliceGradient {
  gradient?: Gradient;
  leadUs: number;
  tailUs: number;
  tailArea: number;
}

export function toHzPerM(gradientMtPerM: number, nucleus: Nucleus): number {
  return 1000 * hzPerMm(gradientMtPerM, nucleus);
}

/** The shortest trapezoid of a signed area. */
export function lobeOfArea(area: number, nucleus: Nucleus, limits: GradientLimits): Trapezoid {
  const { gradientMtPerM, rampUs, flatUs } = trapezoidOfArea(area, limits);
  const amplitudeHzPerM = toHzPerM(gradientMtPerM, nucleus);
  return { kind: 'trapezoid', amplitudeHzPerM, riseUs: rampUs, flatUs, fallUs: rampUs, delayUs: 0 };
}

const durationOf = ({ rfHz, dwellUs }: SlicePulse): number => rfHz.re.length * dwellUs;

function flatGradient(pulse: SlicePulse, top: number, limits: GradientLimits): SliceGradient {
  if (top === 0) return { leadUs: 0, tailUs: 0, tailArea: 0 };
  const [rampUs, flatUs] = [rampTimeUs(top, limits), ceilTo(durationOf(pulse), limits.rasterUs)];
  const amplitudeHzPerM = toHzPerM(top, pulse.nucleus);
  const spareUs = flatUs - durationOf(pulse);
  return {
    gradient: { kind: 'trapezoid', amplitudeHzPerM, riseUs: rampUs, flatUs, fallUs: rampUs, delayUs: 0 },
    leadUs: rampUs,
    tailUs: spareUs + rampUs,
    tailArea: top * (spareUs + rampUs / 2),
  };
}

/** Version 1.4 stores no edges for a shaped gradient, so only a zero sample at each end says that it is at rest. */
function varyingGradient(
  pulse: SlicePulse,
  during: number[],
  { vendor, rasters: { gradientUs: rasterUs } }: Interpreter,
  limits: GradientLimits,
): SliceGradient {
  const { dwellUs, nucleus } = pulse;
  const { rise, fall } = rampsAround(during, dwellUs, limits.slewTPerMPerS);
  const whole = [...rise, ...during, ...fall];
  // GE's interpreter holds each sample, where Pulseq's own rule joins them.
  const playing = vendor === 'ge' ? 'held' : 'joined';
  const fits = dwellUs === rasterUs && playing === 'held';
  const spareUs = fits ? 0 : 2 * rasterUs + dwellUs;
  const leadUs = ceilTo(rise.length * dwellUs + spareUs, rasterUs);
  const restUs = ceilTo(durationOf(pulse) + fall.length * dwellUs + spareUs, rasterUs);
  const raster = { rasterUs, count: Math.round((leadUs + restUs) / rasterUs), startUs: rise.length * dwellUs - leadUs };
  const samples = fits ? whole : regridded(whole, dwellUs, { ...raster, playing });
  const hzPerM = samples.map((value) => toHzPerM(value, nucleus));
  const tailUs = restUs - durationOf(pulse);
  return { gradient: shapedGradient(hzPerM, 0), leadUs, tailUs, tailArea: dwellUs * sumOf(fall) };
}

/** On the raster or, where that would take too many samples, at the centres of its own dwells. */
function rfOnRaster(pulse: SlicePulse, rasterUs: number, delayUs: number): RfEvent {
  const { rfHz, use, frequencyHz = 0, phaseRad = 0 } = pulse;
  const centreUs = Math.min(durationOf(pulse), Math.max(0, durationOf(pulse) - pulse.isodelayUs));
  const settings = { delayUs, centreUs, use, frequencyHz, phaseRad };
  const times = Math.round(pulse.dwellUs / rasterUs);
  if (times * rfHz.re.length > MAX_FILE_SAMPLES) {
    return { ...rfEvent(rfHz, settings), times: rfHz.re.map((_, j) => (j + 0.5) * times) };
  }
  const samples = mapParts(rfHz, (part) => subdivided(part, times));
  return rfEvent(samples, settings);
}

/** `rephasingArea` is what the gradient plays after the effective centre. */
export function pulseBlock(
  pulse: SlicePulse,
  interpreter: Interpreter,
  limits: GradientLimits,
): { block: Block & { rf: RfEvent }; rephasingArea: number } {
  const { rasters, rfDeadTimeUs, rfRingdownUs } = interpreter;
  const { gradientMtPerM } = pulse;
  const { gradient, leadUs, tailUs, tailArea } =
    typeof gradientMtPerM === 'number'
      ? flatGradient(pulse, gradientMtPerM, limits)
      : varyingGradient(pulse, gradientMtPerM, interpreter, limits);
  const delayUs = ceilTo(Math.max(rfDeadTimeUs, leadUs), rasters.blockUs);
  return {
    block: {
      durationUs: ceilTo(delayUs + durationOf(pulse) + Math.max(rfRingdownUs, tailUs), rasters.blockUs),
      rf: rfOnRaster(pulse, rasters.rfUs, delayUs),
      gz: gradient && { ...gradient, delayUs: delayUs - leadUs },
    },
    rephasingArea: pulse.trailingArea + tailArea,
  };
}
