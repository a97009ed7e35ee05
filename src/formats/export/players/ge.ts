// GE's two routes that hold 16-bit samples.
import { stimulationOf } from '../../../solver/model/gradient.ts';
import { GYROMAGNETIC_RATIO, hzPerMm, hzPerUt } from '../../../solver/model/units.ts';
import type { ComplexArray } from '../../../solver/numerics/complex.ts';
import { withExtension } from '../../file-names.ts';
import { readChannel } from '../../ge/container.ts';
import { readDat } from '../../ge/dat.ts';
import { FULL_SCALE, MT_PER_M_PER_GAUSS_PER_CM, rfOfChannels, UT_PER_GAUSS } from '../../ge/samples.ts';
import { HZ_PER_GAUSS } from '../../ge/write.ts';
import { sumOf } from '../../polar.ts';
import { mapParts } from '../../samples.ts';
import { findStamp } from '../../stamp.ts';
import { parseModule } from '../../toppe/module.ts';
import { DWELL_US } from '../../toppe/write.ts';
import type { Player } from './playback.ts';

const scaled = (levels: ArrayLike<number>, fullScale: number): Float64Array =>
  Float64Array.from(levels, (level) => (level * fullScale) / FULL_SCALE);

const rfOf = (rho: ArrayLike<number>, theta: ArrayLike<number> | undefined, fullScaleHz: number): ComplexArray =>
  rfOfChannels(scaled(rho, fullScaleHz), theta);

/** B1 is max_b1, scaled by the flip asked for. The gradient is a_gzs at the nominal thickness, or else from nom_bw. */
export const playGe: Player = (files, { flipDeg, thicknessMm, nucleus }) => {
  const [theta, gradient] = [
    ['pha', 'theta'],
    ['grd', 'gz'],
  ].map((extensions) => {
    const file = withExtension(files, extensions);
    return file && readChannel(file).samples;
  });
  const dat = readDat(files[files.length - 1]);
  const { res = NaN, pw = NaN, max_b1 = NaN, nom_flip = NaN, nom_bw = NaN, a_gzs, isodelay } = dat;
  const equivalentMm = (thicknessMm * hzPerUt(nucleus)) / GYROMAGNETIC_RATIO['1H'];
  const fullScale = a_gzs
    ? (MT_PER_M_PER_GAUSS_PER_CM * a_gzs * Number(dat['nom_thk(mm)'])) / equivalentMm
    : nom_bw / (hzPerMm(1, '1H') * equivalentMm);
  return {
    rfHz: rfOf(readChannel(files[0]).samples, theta, (HZ_PER_GAUSS * max_b1 * flipDeg) / nom_flip),
    dwellUs: pw / res,
    gradientMtPerM: gradient ? scaled(gradient, fullScale) : 0,
    ...(isodelay !== undefined && { isodelay: { us: isodelay, stepUs: 1 } }),
  };
};

/** The whole module is played. Its stamp only tells which of the samples are the pulse's. */
export const playToppe: Player = ([file], { nucleus, nerveModel }) => {
  const { description, b1MaxGauss, gradientMaxGaussPerCm, pulses } = parseModule(file);
  const [{ rho, theta, gradients }] = pulses;
  const { firstSample = 0, points = 0 } = findStamp(description) ?? {};
  const during = (values: Float64Array): Float64Array => values.slice(firstSample, firstSample + points);
  const gz = scaled(gradients[2], MT_PER_M_PER_GAUSS_PER_CM * gradientMaxGaussPerCm);
  return {
    rfHz: mapParts(rfOf(rho[0], theta[0], UT_PER_GAUSS * b1MaxGauss * hzPerUt(nucleus)), during),
    dwellUs: DWELL_US,
    gradientMtPerM: during(gz),
    module: {
      areaAfter: DWELL_US * sumOf(gz.subarray(firstSample + points)),
      stimulation: stimulationOf(gz, DWELL_US, { nerveModel }).peak,
    },
  };
};
