// Random requests, and what must hold for each: it is met, or it is refused with a change that is.
import fc from 'fast-check';
import { applyChanges, design, InputError, type Fix, type Pulse, type RequestInput } from '../../src/solver/index.ts';
import { judge } from './judge.ts';

const FLIPS = { excitation: [1, 170], saturation: [10, 180], inversion: [60, 180], refocusing: [60, 180] };
/** Refusals name one cause at a time. */
const MOST_FIXES = 3;

export function randomRequests(seed: number, count: number): RequestInput[] {
  const draws = fc.array(fc.noBias(fc.integer({ min: 0, max: 999_999 })), { minLength: 14, maxLength: 14 });
  return fc.sample(draws, { seed, numRuns: count }).map((integers) => {
    const next = () => integers.pop()! / 1e6;
    const pick = <Value>(...values: Value[]) => values[Math.floor(next() * values.length)];
    const logUniform = (low: number, high: number) => Number((low * (high / low) ** next()).toPrecision(3));
    const type = pick(...(Object.keys(FLIPS) as RequestInput['type'][]));
    const [low, high] = FLIPS[type];
    return {
      type,
      phase: pick('linear', 'minimum', 'maximum'),
      timeBandwidth: logUniform(3, 20),
      passRipple: logUniform(0.001, 0.05),
      stopRipple: logUniform(0.001, 0.05),
      samples: Math.round(logUniform(32, 256)),
      ...pick({}, { flipDeg: Math.round(low + next() * (high - low)) }),
      ...pick({}, { durationMs: pick(1.6, 3.2, 6), rasterUs: pick(2, 4, 10) }),
      ...pick({}, {}, {}, {}, { offsetHz: 700 }, { flipToleranceDeg: 2 }, { transitionFraction: 0.3 }),
    };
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

/** Throws if the request breaks the rule. `accepts` is a second judge. */
export function outcomeOf(asked: RequestInput, accepts?: (request: RequestInput, pulse: Pulse) => boolean): Outcome {
  for (let fixes = 0, request = asked; fixes <= MOST_FIXES; fixes++) {
    const { pulse, fix } = attempt(request);
    JSON.stringify(pulse, (key, value: unknown) => {
      if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
      return value;
    });
    const status = pulse?.report.status;
    if (pulse && (status === 'optimal' || status === 'met')) {
      if (!judge(pulse).met || !judge(pulse, { hard: true }).met || accepts?.(request, pulse) === false)
        throw new Error(`The status is ${status}, but simulation denies it`);
      return fixes === 0 ? status : 'refused, and the fix works';
    }
    if (!fix) throw new Error(`Refused (${status}) without a fix`);
    request = applyChanges(request, fix.changes);
  }
  throw new Error('The fixes lead nowhere');
}
