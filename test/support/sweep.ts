// Random requests, and what must hold for each: it is met, or it is refused with a change that is.
import fc from 'fast-check';
import { applyChanges, design, InputError, type Fix, type Pulse, type RequestInput } from '../../src/solver/index.ts';
import { amplitudeOf, judge } from './judge.ts';

const FLIPS = { excitation: [1, 170], saturation: [10, 180], inversion: [60, 180], refocusing: [60, 180] };
/** Refusals name one cause at a time. */
const MOST_FIXES = 3;

type Changes = Partial<RequestInput>;

class Draws {
  private readonly integers: number[];

  constructor(integers: number[]) {
    this.integers = integers;
  }

  next = () => this.integers.pop()! / 1e6;
  pick = <Value>(...values: Value[]) => values[Math.floor(this.next() * values.length)];
  logUniform = (low: number, high: number) => Number((low * (high / low) ** this.next()).toPrecision(3));
}

function gradientOf({ pick, logUniform }: Draws, flipDeg: number): Changes {
  const timing = pick<Changes>({}, { durationMs: pick(1.6, 3.2, 6), rasterUs: pick(2, 4, 10) });
  const thickness = pick<Changes>({}, {}, { sliceMm: logUniform(2, 20), widthTolerance: pick(0.002, 0.05, 1) });
  const [passHz, gapHz] = [pick(0, 40, 200), logUniform(300, 1500)];
  const profile = [
    { fromHz: -passHz, toHz: passHz, flipDeg },
    { fromHz: passHz + gapHz, toHz: passHz + gapHz + 150, flipDeg: 0 },
  ];
  const verse: Changes = {
    gradientShape: 'verse',
    peakLimitUt: logUniform(8, 25),
    gradientLimitMtPerM: pick(20, 40, 80),
    slewLimitTPerMPerS: pick(100, 200),
    ...pick({}, { rasterUs: pick(2, 10) }, { stimulationLimit: 0.6 }),
  };
  const table: Changes = { profile: profile.slice(0, pick(1, 2)), timeBandwidth: undefined, flipDeg: undefined };
  return pick<Changes>(
    { ...timing, ...thickness },
    { ...timing, ...thickness },
    { ...verse, ...thickness },
    { gradientShape: 'none', ...timing, ...pick({}, table) },
  );
}

function featureOf({ pick, logUniform }: Draws, { gradientShape, sliceMm = 5 }: Changes): Changes {
  const anywhere: Changes[] = [{}, {}, {}, { flipToleranceDeg: 2 }, { phase: pick('free', 'quadratic') }];
  const transitionFraction = pick(0.3, 0.6, 1.2);
  const b1Range = { min: 0.9, max: 1.1 };
  if (gradientShape === 'none') return pick(...anywhere, { b1Range });
  const bands = {
    count: pick(2, 3, 4),
    separationMm: Math.round(sliceMm * logUniform(3, 15)),
    phases: pick('equal' as const, 'lowest-peak' as const),
  };
  const phase = pick<Changes>({}, {}, { phase: 'free' });
  if (gradientShape === 'verse') return pick(...anywhere, { transitionFraction }, { bands });
  const shortest = { shortest: true, peakLimitUt: 20, gradientLimitMtPerM: 40 };
  return pick(...anywhere, { transitionFraction }, { offsetHz: 700 }, { b1Range }, { bands, ...phase }, shortest);
}

export function randomRequests(seed: number, count: number): RequestInput[] {
  const integers = fc.array(fc.noBias(fc.integer({ min: 0, max: 999_999 })), { minLength: 40, maxLength: 40 });
  return fc.sample(integers, { seed, numRuns: count }).map((drawn) => {
    const draws = new Draws(drawn);
    const { next, pick, logUniform } = draws;
    const type = pick(...(Object.keys(FLIPS) as RequestInput['type'][]));
    const [low, high] = FLIPS[type];
    const flipDeg = Math.round(low + next() * (high - low));
    const slice: RequestInput = {
      type,
      phase: pick('linear', 'minimum', 'maximum'),
      timeBandwidth: logUniform(1.7, 20),
      passRipple: logUniform(0.001, 0.05),
      stopRipple: logUniform(0.001, 0.05),
      ...pick({}, { samples: Math.round(logUniform(32, 256)) }),
      ...pick({}, { flipDeg }),
    };
    const gradient = gradientOf(draws, flipDeg);
    return { ...slice, ...gradient, ...featureOf(draws, gradient) };
  });
}

export type Outcome = 'optimal' | 'met' | 'refused, and the fix works';

function attempt(request: RequestInput): { pulse?: Pulse; fix?: Fix } {
  try {
    const pulse = design(request);
    return { pulse, fix: pulse.report.fix };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fix: error.fix };
  }
}

function isConfirmed(pulse: Pulse): boolean {
  const { b1Range, peakLimitUt = Infinity } = pulse.request;
  const scales = b1Range ? [b1Range.min, (b1Range.min + b1Range.max) / 2, b1Range.max] : [1];
  return (
    scales.every((b1Scale) => judge(pulse, { b1Scale }).met) &&
    judge(pulse, { hard: true }).met &&
    amplitudeOf(pulse).peakUt <= peakLimitUt
  );
}

export interface Witness {
  /** A second judge. */
  accepts?: (request: RequestInput, pulse: Pulse) => boolean;
  /** Gets the processor time of each design, with its advice. */
  onDesigned?: (request: RequestInput, seconds: number) => void;
}

/** Throws if the request breaks the rule. */
export function outcomeOf(asked: RequestInput, { accepts, onDesigned }: Witness = {}): Outcome {
  for (let fixes = 0, request = asked; fixes <= MOST_FIXES; fixes++) {
    const before = process.cpuUsage();
    const { pulse, fix } = attempt(request);
    onDesigned?.(request, process.cpuUsage(before).user / 1e6);
    JSON.stringify(pulse, (key, value: unknown) => {
      if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
      return value;
    });
    const status = pulse?.report.status;
    if (pulse && (status === 'optimal' || status === 'met')) {
      if (!isConfirmed(pulse) || accepts?.(request, pulse) === false)
        throw new Error(`The status is ${status}, but simulation denies it`);
      return fixes === 0 ? status : 'refused, and the fix works';
    }
    if (!fix) throw new Error(`Refused (${status}) without a fix`);
    request = applyChanges(request, fix.changes);
  }
  throw new Error('The fixes lead nowhere');
}
