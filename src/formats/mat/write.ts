import { complexFrom } from '../../solver/numerics/complex.ts';
import { hzPerUt } from '../../solver/model/units.ts';
import type { Outgoing, Written } from '../format.ts';
import { gradientSamples, trailingAreaOf } from '../samples.ts';
import { stampText } from '../stamp.ts';
import { serialiseMat } from './serialise.ts';

export function write(pulse: Outgoing): Written {
  const { rfHz, dwellUs, stamp } = pulse;
  const bytes = serialiseMat(`written by SLfRank Studio from the pulse with id=${stamp.id}`, {
    rf: complexFrom(rfHz.re, rfHz.im, 2e-6 * Math.PI * dwellUs),
    b1_uT: complexFrom(rfHz.re, rfHz.im, 1 / hzPerUt(stamp.nucleus)),
    dwell_us: dwellUs,
    gz_mT_per_m: gradientSamples(pulse),
    isodelay_us: stamp.isodelayUs,
    rephasing_area_mT_ms_per_m: pulse.needsRephaser ? trailingAreaOf(stamp) / 1000 : 0,
    ...(stamp.carrierHz && { carrier_hz: stamp.carrierHz }),
    ...(stamp.carrierPhaseDeg && { carrier_phase_deg: stamp.carrierPhaseDeg }),
    flip_deg: stamp.flipDeg,
    nucleus: stamp.nucleus,
    note: `rf is in radians per sample. ${stampText(stamp)}`,
  });
  return { files: [{ name: `${pulse.name}.mat`, bytes }], warnings: [] };
}
