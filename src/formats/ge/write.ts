import { largestSize } from '../../solver/model/gradient.ts';
import { GYROMAGNETIC_RATIO, hzPerMm, hzPerUt, significant, type Nucleus } from '../../solver/model/units.ts';
import type { Outgoing, Written } from '../format.ts';
import { plainSumShare } from '../header-figures.ts';
import type { OptionValues } from '../options.ts';
import { remarksThatApply } from '../remarks.ts';
import { gradientSamples, padded } from '../samples.ts';
import { stampText } from '../stamp.ts';
import { isMultiple } from '../trapezoid.ts';
import { wrapIpg } from './container.ts';
import { writeDat, type FieldOrder } from './dat.ts';
import * as memory from './samples.ts';
import { statisticsOf } from './statistics.ts';

/** GE's figures are those of protons that turn as fast, whatever the nucleus. */
export const HZ_PER_GAUSS = memory.UT_PER_GAUSS * GYROMAGNETIC_RATIO['1H'];
export const GRADIENT_RASTER_US = 4;
const USUAL_PEAK_LIMIT_GAUSS = 0.25;

/**
 * The least full scale that holds `top`, and at which `exact` is a whole number of levels. Given a gradient's largest
 * step, rounding then cannot raise its slew.
 */
export function fullScaleKeeping(exact: number, top: number): number {
  const levels = memory.FULL_SCALE / 2;
  const kept = Math.floor((exact * levels) / top + 1e-9);
  return kept > 0 ? (exact * levels) / kept : top;
}

export const largestStep = (values: number[]): number =>
  largestSize(values.map((value, j) => value - (values[j - 1] ?? value)));

/** GE's two routes differ for a nucleus other than 1H. */
export function gaussWarning(nucleus: Nucleus, what: string): string {
  const ratio = significant(GYROMAGNETIC_RATIO['1H'] / hzPerUt(nucleus));
  return (
    `${what} The same ${nucleus} pulse is ${ratio} times as many gauss in a TOPPE module as in a GE .dat file: ` +
    'check which of the two your sequence expects.'
  );
}

/** Past this error, scaling by area is more than the usual large-tip correction. */
const AREA_MISLEADS = 0.25;

function warningsFor(pulse: Outgoing, options: OptionValues): string[] {
  const { stamp, dwellUs } = pulse;
  const peakGauss = stamp.peakHz / HZ_PER_GAUSS;
  const share = plainSumShare(pulse);
  const factor = share > 1e-3 ? significant(1 / share) : 'over 1000';
  return remarksThatApply([
    [
      peakGauss > USUAL_PEAK_LIMIT_GAUSS,
      `max_b1 is ${significant(peakGauss)} G, above the ${USUAL_PEAK_LIMIT_GAUSS} G that GE body coils usually reach.`,
    ],
    [
      pulse.offCentre || Math.abs(share - 1) > AREA_MISLEADS,
      `The area in the .dat file cannot scale ${pulse.offCentre ? 'an off-centre or multiband' : 'this'} pulse: ` +
        `a sequence that sets B1 from it would play ${factor} times the designed peak. It must use max_b1.`,
    ],
    [
      stamp.nucleus !== '1H',
      gaussWarning(
        stamp.nucleus,
        `B1 and slice thickness in the .dat file are the 1H equivalents of this ${stamp.nucleus} pulse.`,
      ),
    ],
    [
      stamp.gradient === 'constant' && !isMultiple(dwellUs, GRADIENT_RASTER_US),
      `The dwell of ${dwellUs} µs suits the RF channels only: play the slice gradient as a trapezoid, not from the file.`,
    ],
    [options.container === 'extended', 'The extended header is experimental: no real file of that kind was available.'],
  ]);
}

function instructionsFor({ stamp }: Outgoing, padding: number, gradientScale: number, options: OptionValues): string[] {
  // The extended header holds whole degrees.
  const flipDeg = options.container === 'extended' ? Math.round(stamp.flipDeg) : significant(stamp.flipDeg, 7);
  return remarksThatApply([
    [true, `Ask the scanner for a flip angle of ${flipDeg}°: max_b1 then gives the designed peak B1.`],
    [
      stamp.gradient !== 'none',
      `Ask for a slice of ${significant(stamp.sliceMm, 5)} mm: the header then gives the designed gradient.`,
    ],
    [
      padding > 0,
      `Padded with zeros to ${stamp.points} points (${stamp.durationUs} µs), since GE needs an even count. ` +
        'The statistics and the isodelay describe the padded file.',
    ],
    [stamp.gradient === 'varying', 'The gradient varies: play the gradient file, from the same moment as the RF.'],
    [
      stamp.gradient === 'varying' && options.fieldOrder === 'C',
      `Field order C has no place for the gradient's full scale, ${significant(gradientScale, 6)} mT/m.`,
    ],
  ]);
}

export function writeGe(unpadded: Outgoing, options: OptionValues): Written {
  const isExtended = options.container === 'extended';
  // The extended form needs a last sample that holds only the end flag.
  const padding = unpadded.stamp.points % 2 || (isExtended ? 2 : 0);
  const pulse = padded(unpadded, [], Array<number>(padding).fill(unpadded.gradientMtPerM?.at(-1) ?? 0));
  const { stamp, rfHz, carryRounding: carry } = pulse;
  const { durationUs, isodelayUs, flipDeg, nucleus } = stamp;
  const selective = stamp.gradient !== 'none';

  const { rho, theta } = memory.quantiseRf(rfHz, stamp.peakHz, { signed: memory.isReal(rfHz), carry });
  const gradient = gradientSamples(pulse);
  const gradientScale = carry ? fullScaleKeeping(largestStep(gradient), largestSize(gradient)) : largestSize(gradient);
  const peakGauss = stamp.peakHz / HZ_PER_GAUSS;
  const bandwidthHz = selective ? hzPerMm(gradientScale, nucleus) * stamp.sliceMm : pulse.bandwidthHz;
  const fields = {
    ...statisticsOf(memory.rfOfChannels(rho, theta), peakGauss, durationUs),
    'Spectral-Spatial': 1,
    extgradfile: pulse.gradientMtPerM ? 1 : 0,
    res: stamp.points,
    pw: durationUs,
    nom_flip: flipDeg,
    nom_bw: bandwidthHz,
    a_gzs: gradientScale / memory.MT_PER_M_PER_GAUSS_PER_CM,
    'nom_thk(mm)': (stamp.sliceMm * hzPerUt(nucleus)) / GYROMAGNETIC_RATIO['1H'],
    isodelay: isodelayUs,
  };

  const header = { kind: selective ? 'SLR0' : 'HARD', durationUs, isodelayUs, bandwidthHz, peakGauss, flipDeg };
  const contain = (samples: Int16Array): Uint8Array => {
    if (options.container === 'raw') return memory.bigEndianShorts(samples);
    return isExtended ? wrapIpg(samples.with(-1, samples[samples.length - 1] | 1), header) : wrapIpg(samples);
  };
  const units = nucleus === '1H' ? '' : `Gauss and mm are 1H equivalents of a ${nucleus} pulse. `;
  const comment = units + stampText({ ...stamp, gradientScaleMtPerM: gradientScale || undefined });
  const contents = {
    rho: contain(rho),
    [String(options.phaseExtension)]: contain(theta),
    ...(selective && {
      [String(options.gradientExtension)]: contain(memory.quantiseGradient(gradient, gradientScale, false)),
    }),
    dat: writeDat(options.fieldOrder as FieldOrder, fields, comment),
  };
  return {
    files: Object.entries(contents).map(([extension, bytes]) => ({ name: `${pulse.name}.${extension}`, bytes })),
    warnings: warningsFor(pulse, options),
    instructions: instructionsFor(pulse, padding, gradientScale, options),
  };
}
