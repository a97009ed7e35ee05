import { largestSize } from '../../solver/model/gradient.ts';
import { activeSpan } from '../../solver/analysis/describe/raw-waveform.ts';
import { extensionOf } from '../file-names.ts';
import type { Entry, Format, Incoming, NamedBytes } from '../format.ts';
import { FULL_SCALE, MT_PER_M_PER_GAUSS_PER_CM, rfOfChannels, UT_PER_GAUSS } from '../ge/samples.ts';
import { fileError } from '../limits.ts';
import { remarksThatApply } from '../remarks.ts';
import { mapParts } from '../samples.ts';
import { alongSlice, AROUND_LEFT_OUT } from '../slice-gradient.ts';
import { findStamp } from '../stamp.ts';
import { countsInModule, parseModule, type Module } from './module.ts';
import { DWELL_US } from './write.ts';

const PLACEHOLDER_GAUSS = 0.01;
const NOMINAL_FLIP_PARAMETER = 15;

/** TOPPE allows no silent module, so one that holds only gradients carries a flat pulse of 0.01 G. */
function isPlaceholder(rho: ArrayLike<number>, b1MaxGauss: number): boolean {
  const top = largestSize(rho);
  const flat = Array.from(rho).every((value) => value === 0 || value === top);
  return top === 0 || (flat && Math.abs((top * b1MaxGauss) / FULL_SCALE / PLACEHOLDER_GAUSS - 1) < 0.01);
}

/** The RF alone: the ramps and the rephaser around it are left out. */
function decode(module: Module, { rho, theta, gradients }: Module['pulses'][number], coil: number): Incoming {
  const whole = rfOfChannels(rho[coil], theta[coil]);
  const stamp = findStamp(module.description);
  const [from, to] = stamp?.firstSample ? [stamp.firstSample, stamp.firstSample + stamp.points] : activeSpan(whole);
  const perLevel = (module.gradientMaxGaussPerCm * MT_PER_M_PER_GAUSS_PER_CM) / FULL_SCALE;
  const axes = gradients.map((axis) => Float64Array.from(axis, (value) => value * perLevel).subarray(from, to));
  const { values, warnings } = alongSlice(axes);
  const hasMore = gradients.some((axis) => Array.from(axis).some((value, j) => value !== 0 && (j < from || j >= to)));
  return {
    rf: mapParts(whole, (part) => part.slice(from, to)),
    dwellUs: DWELL_US,
    scale: { factor: (module.b1MaxGauss * UT_PER_GAUSS) / FULL_SCALE, unit: 'ut' },
    gradient: { values, unit: 'mt-per-m' },
    nominalFlipDeg: module.floats[NOMINAL_FLIP_PARAMETER] || undefined,
    stamp,
    warnings: [
      ...warnings,
      ...remarksThatApply([
        [hasMore && !stamp, AROUND_LEFT_OUT],
        [rho.length > 1, `This is coil ${coil + 1} of ${rho.length}, simulated alone.`],
      ]),
    ],
  };
}

export function read(file: NamedBytes): Entry[] {
  const module = parseModule(file);
  const ours = findStamp(module.description) !== undefined;
  const entries = module.pulses.flatMap((pulse, index) =>
    pulse.rho.flatMap((rho, coil): Entry[] => {
      if (!ours && isPlaceholder(rho, module.b1MaxGauss)) return [];
      const [key, suffix] = pulse.rho.length > 1 ? [`.${coil + 1}`, `, coil ${coil + 1}`] : ['', ''];
      return [
        {
          key: `${index + 1}${key}`,
          label: `Waveform ${index + 1}${suffix}`,
          decode: () => decode(module, pulse, coil),
        },
      ];
    }),
  );
  if (entries.length > 0) return entries;
  const problem = `this module holds only gradients; its RF is TOPPE's ${PLACEHOLDER_GAUSS} G placeholder`;
  throw fileError(file.name, null, `${problem}. Choose the module that excites, often tipdown.mod.`);
}

export const recognises: Format['recognises'] = ({ name, bytes }) =>
  countsInModule(bytes) !== undefined || (extensionOf(name) === 'mod' && bytes[0] < 9);
