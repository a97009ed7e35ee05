// The 20 pulses of Ong et al., at 1 % ripples and with a free transition, with their hard pulses' energy Σ|u|² in rad².
// The paper labels its TBW 10 pulses as 64 samples, but its figures are those of 100.
import type { Phase, PulseType, RequestInput } from '../../src/solver/model/request/schema.ts';

export interface PaperCase {
  request: RequestInput & { samples: number };
  /** As the paper prints them. */
  printed: Record<'slr' | 'slfrank', number>;
  /** `slr` is SigPy's dzrf. The others come from a separate NumPy solver, run to convergence. */
  expected: Record<'slr' | 'slfrank-paper' | 'slfrank', number>;
  /** max|u| of SigPy's pulse, in radians. */
  slrPeak: number;
}

const TABLE: [PulseType, Phase, samples: number, timeBandwidth: number, ...figures: number[]][] = [
  ['excitation', 'linear', 64, 8, 0.318, 0.259, 0.3181, 0.25883, 0.26107, 0.2082],
  ['excitation', 'minimum', 64, 8, 0.318, 0.234, 0.3175, 0.25213, 0.25038, 0.1867],
  ['saturation', 'maximum', 64, 8, 0.352, 0.333, 0.3521, 0.33376, 0.30492, 0.2115],
  ['inversion', 'minimum', 64, 8, 3.0, 2.31, 2.9966, 2.3091, 2.29637, 0.7808],
  ['refocusing', 'linear', 64, 8, 2.74, 2.23, 2.7354, 2.38542, 2.09986, 0.8275],
  ['excitation', 'linear', 64, 4, 0.157, 0.114, 0.1571, 0.11403, 0.11566, 0.1044],
  ['excitation', 'minimum', 64, 4, 0.143, 0.089, 0.1432, 0.11001, 0.11098, 0.094],
  ['saturation', 'maximum', 64, 4, 0.179, 0.157, 0.1791, 0.15774, 0.1345, 0.1104],
  ['inversion', 'minimum', 64, 4, 1.338, 0.992, 1.3386, 0.99126, 0.95881, 0.3848],
  ['refocusing', 'linear', 64, 4, 1.289, 0.932, 1.2893, 1.00371, 0.88799, 0.4158],
  ['excitation', 'linear', 100, 10, 0.259, 0.212, 0.2588, 0.21169, 0.21311, 0.1685],
  ['excitation', 'minimum', 100, 10, 0.259, 0.194, 0.2591, 0.20651, 0.20523, 0.1492],
  ['saturation', 'maximum', 100, 10, 0.295, 0.275, 0.2848, 0.27497, 0.25007, 0.1669],
  ['inversion', 'minimum', 100, 10, 2.44, 1.91, 2.4411, 1.91348, 1.90066, 0.6243],
  ['refocusing', 'linear', 100, 10, 2.263, 1.794, 2.263, 1.95213, 1.71188, 0.6874],
  ['excitation', 'linear', 100, 8, 0.204, 0.166, 0.2039, 0.16579, 0.16723, 0.1341],
  ['excitation', 'minimum', 100, 8, 0.203, 0.148, 0.2033, 0.16121, 0.16027, 0.1201],
  ['saturation', 'maximum', 100, 8, 0.229, 0.22, 0.2295, 0.21954, 0.19527, 0.1355],
  ['inversion', 'minimum', 100, 8, 1.938, 1.489, 1.9357, 1.49346, 1.47883, 0.5063],
  ['refocusing', 'linear', 100, 8, 1.778, 1.39, 1.7776, 1.54042, 1.35413, 0.5498],
];

export const PAPER_CASES: PaperCase[] = TABLE.map(([type, phase, samples, timeBandwidth, ...figures]) => ({
  request: { type, phase, samples, timeBandwidth, widthTolerance: 1 },
  printed: { slr: figures[0], slfrank: figures[1] },
  expected: { slr: figures[2], 'slfrank-paper': figures[3], slfrank: figures[4] },
  slrPeak: figures[5],
}));

/** How far each method's energy may lie from the expected one. */
export const ENERGY_TOLERANCE = { slr: 0.01, 'slfrank-paper': 0.01, slfrank: 0.002 };
