// What the block and the adiabatic families assume of a request, and what they cannot do.
import { refuse } from './refusal.ts';
import { FAMILIES, type Family, type RequestInput } from './schema.ts';

const USUAL_B1_RANGE = { min: 0.8, max: 1.2 };

export function isFamily(method: RequestInput['method']): method is Family {
  return FAMILIES.includes(method as Family);
}

export function isClosedForm({ method }: Pick<RequestInput, 'method'>): boolean {
  return method === 'block' || isFamily(method);
}

export function modulatesGradient({ method }: Pick<RequestInput, 'method'>): boolean {
  return method === 'goia-wurst' || method === 'c-foci';
}

/** These have no stop band. */
const tipsEverything = ({ method }: RequestInput): boolean =>
  method === 'block' || method === 'half-passage' || method === 'bir4';

function check(asked: RequestInput, flipDeg: number): void {
  const { method, gradientShape, type } = asked;
  if ((asked.bands?.count ?? 1) > 1) refuse('bands', `A ${method} pulse has one band.`, { bands: null });
  if (asked.verse || gradientShape === 'verse')
    refuse('gradientShape', `A ${method} pulse cannot be re-timed.`, { verse: null, gradientShape: null });
  if (modulatesGradient(asked) && (asked.profile || gradientShape === 'none'))
    refuse('method', `A ${method} pulse selects a slice, under a gradient of its own.`, { method: 'hsn' });
  if (tipsEverything(asked) && gradientShape && gradientShape !== 'none')
    refuse('gradientShape', `A ${method} pulse is not slice-selective.`, { gradientShape: 'none' });
  if (method === 'half-passage' && flipDeg !== 90)
    refuse('method', `A half passage tips by 90°, not ${flipDeg}°.`, { method: 'bir4' });
  if (!tipsEverything(asked) && (flipDeg !== 180 || type === 'excitation'))
    refuse('method', `A ${method} pulse inverts, and cannot give ${flipDeg}°.`, {
      method: 'bir4',
      gradientShape: null,
    });
}

/** Where there is no stop band, a time-bandwidth product is the width that is to be tipped. A block's is given by its length. */
export function withClosedFormDefaults(asked: RequestInput, typicalFlipDeg: number): RequestInput {
  if (!isClosedForm(asked)) return asked;
  const { method, timeBandwidth = 0, durationMs = 4, flipDeg = typicalFlipDeg } = asked;
  check(asked, asked.profile ? Math.max(...asked.profile.map((row) => row.flipDeg)) : flipDeg);
  const halfHz = method === 'block' ? 0 : (500 * timeBandwidth) / durationMs;
  return {
    ...(isFamily(method) && { b1Range: USUAL_B1_RANGE }),
    ...(tipsEverything(asked) && { profile: [{ fromHz: 0 - halfHz, toHz: halfHz, flipDeg }] }),
    phase: 'free',
    ...asked,
  };
}
