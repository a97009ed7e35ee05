import { GYROMAGNETIC_RATIO, hzPerUt, significant } from '../../solver/model/units.ts';
import type { Outgoing, Written } from '../format.ts';
import type { OptionValues } from '../options.ts';
import { largestOf } from '../polar.ts';
import { remarksThatApply } from '../remarks.ts';
import { gradientSamples, paddedAtEnd } from '../samples.ts';
import { nominalBandwidthHz, stampText } from '../stamp.ts';
import { isMultiple } from '../trapezoid.ts';
import { wrapIpg } from './container.ts';
import { writeDat, type FieldOrder } from './dat.ts';
import * as memory from './samples.ts';
import { statisticsOf } from './statistics.ts';

/** GE's figures are those of protons that turn as fast, whatever the nucleus. */
export const HZ_PER_GAUSS = memory.UT_PER_GAUSS * GYROMAGNETIC_RATIO['1H'];
export const GRADIENT_RASTER_US = 4;
const USUAL_PEAK_LIMIT_GAUSS = 0.25;

function warningsFor(
  { stamp, dwellUs, gradientMtPerM, spectral }: Outgoing,
  padding: number,
  options: OptionValues,
): string[] {
  const peakGauss = stamp.peakHz / HZ_PER_GAUSS;
  // The extended header holds whole degrees.
  const flipDeg = options.container === 'extended' ? Math.round(stamp.flipDeg) : significant(stamp.flipDeg, 7);
  return remarksThatApply([
    [true, `Ask the scanner for a flip angle of ${flipDeg}°: max_b1 then gives the designed peak B1.`],
    [
      padding > 0,
      `Padded with zeros to ${stamp.points} points (${stamp.durationUs} µs), since GE needs an even count. ` +
        'The statistics and the isodelay describe the padded file.',
    ],
    [
      peakGauss > USUAL_PEAK_LIMIT_GAUSS,
      `max_b1 is ${significant(peakGauss)} G, above the ${USUAL_PEAK_LIMIT_GAUSS} G that GE body coils usually reach.`,
    ],
    [
      stamp.nucleus !== '1H',
      `B1 and slice thickness in the .dat file are the 1H equivalents of this ${stamp.nucleus} pulse.`,
    ],
    [
      !isMultiple(dwellUs, GRADIENT_RASTER_US),
      `The dwell of ${dwellUs} µs suits the RF channels only: play the slice gradient as a trapezoid, not from the file.`,
    ],
    [
      spectral && !gradientMtPerM,
      'It selects by frequency: play no gradient with it. The gradient file is only for measuring its profile on a phantom.',
    ],
    [!!gradientMtPerM, 'The gradient varies: play the gradient file with the RF, and add ramps before and after it.'],
    [
      !!gradientMtPerM && options.fieldOrder === 'C',
      `Field order C has no place for the gradient's full scale, ${significant(largestOf(gradientMtPerM ?? []), 6)} mT/m.`,
    ],
    [options.container === 'extended', 'The extended header is experimental: no real file of that kind was available.'],
  ]);
}

export function writeGe(unpadded: Outgoing, options: OptionValues): Written {
  const isExtended = options.container === 'extended';
  // The extended form needs a last sample that holds only the end flag.
  const padding = unpadded.stamp.points % 2 || (isExtended ? 2 : 0);
  const pulse = paddedAtEnd(unpadded, padding);
  const { stamp, rfHz, carryRounding: carry } = pulse;

  const { rho, theta } = memory.quantiseRf(rfHz, stamp.peakHz, { signed: memory.isReal(rfHz), carry });
  const gradient = gradientSamples(pulse);
  const gradientScale = largestOf(gradient);
  const peakGauss = stamp.peakHz / HZ_PER_GAUSS;
  const [bandwidthHz, { durationUs, isodelayUs, flipDeg }] = [nominalBandwidthHz(stamp), stamp];
  const fields = {
    ...statisticsOf(memory.rfOfChannels(rho, theta), peakGauss, durationUs),
    'Spectral-Spatial': 1,
    extgradfile: pulse.gradientMtPerM ? 1 : 0,
    res: stamp.points,
    pw: durationUs,
    nom_flip: flipDeg,
    nom_bw: bandwidthHz,
    a_gzs: gradientScale / memory.MT_PER_M_PER_GAUSS_PER_CM,
    'nom_thk(mm)': (stamp.sliceMm * hzPerUt(stamp.nucleus)) / GYROMAGNETIC_RATIO['1H'],
    isodelay: isodelayUs,
  };

  const header = { kind: pulse.spectral ? 'HARD' : 'SLR0', durationUs, isodelayUs, bandwidthHz, peakGauss, flipDeg };
  const contain = (samples: Int16Array): Uint8Array => {
    if (options.container === 'raw') return memory.bigEndianShorts(samples);
    return isExtended ? wrapIpg(samples.with(-1, samples[samples.length - 1] | 1), header) : wrapIpg(samples);
  };
  const comment = stampText({ ...stamp, gradientScaleMtPerM: gradientScale });
  const contents = {
    rho: contain(rho),
    [String(options.phaseExtension)]: contain(theta),
    [String(options.gradientExtension)]: contain(memory.quantiseGradient(gradient, gradientScale, carry)),
    dat: writeDat(options.fieldOrder as FieldOrder, fields, comment),
  };
  return {
    files: Object.entries(contents).map(([extension, bytes]) => ({ name: `${pulse.name}.${extension}`, bytes })),
    warnings: warningsFor(pulse, padding, options),
  };
}
