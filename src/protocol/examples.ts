// Protocols to start from. Their pulses are the classic ones that a product sequence has.
import type { RequestInput } from '../solver/model/request/schema.ts';
import type { Timing } from './protocol.ts';

export interface Example {
  name: string;
  description: string;
  requests: [excitation: RequestInput, refocusing: RequestInput];
  timing: Timing;
}

const repeated = (flipDeg: number, count: number): number[] => Array.from({ length: count }, () => flipDeg);
const GREY_MATTER = { t1Ms: 1300, t2Ms: 100 };

/** The refocusing pulse is wider than the slice, so that its edges do not thin the echoes. */
const classic = (sliceMm: number, durationMs: number): Example['requests'] => [
  { type: 'excitation', method: 'slr', timeBandwidth: 4, durationMs: 2.4, sliceMm },
  { type: 'refocusing', method: 'slr', timeBandwidth: 3, durationMs, sliceMm: 1.5 * sliceMm },
];

export const EXAMPLES: Example[] = [
  {
    name: 'Turbo spin echo',
    description: '16 echoes in 20 slices, against a limit of 3.2 µT rms.',
    requests: classic(4, 3),
    timing: {
      ...GREY_MATTER,
      ...{ flipsDeg: [165, ...repeated(150, 15)], echoSpacingMs: 10, trMs: 4000, slices: 20, b1RmsLimitUt: 3.2 },
    },
  },
  {
    name: 'Single-shot train',
    description: '96 echoes, whose flips fall to 100°.',
    requests: classic(5, 3),
    timing: {
      ...GREY_MATTER,
      ...{
        flipsDeg: [145, 115, 105, ...repeated(100, 93)],
        echoSpacingMs: 8,
        trMs: 1000,
        slices: 1,
        b1RmsLimitUt: 3.2,
      },
    },
  },
  {
    name: 'Spin echo',
    description: 'One echo at 80 ms, as in diffusion.',
    requests: classic(3, 4),
    timing: { ...GREY_MATTER, flipsDeg: [180], echoSpacingMs: 80, trMs: 4000, slices: 30 },
  },
];
