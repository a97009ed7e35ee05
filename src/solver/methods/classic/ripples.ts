import type { DesignRequest } from '../../model/request/schema.ts';
import { toRadians } from '../../model/units.ts';

/** Ripples of a filter whose pass band is 1. */
export interface Ripples {
  pass: number;
  stop: number;
}

/** Mxy = 2β·√(1 − β²) changes by a fraction of slope·p + bend·p² when β changes by a fraction p. */
function excitationRipples({ passRipple, stopRipple }: DesignRequest, flip: number): Ripples {
  const power = Math.sin(flip / 2) ** 2;
  const slope = Math.abs(1 - 2 * power) / (1 - power);
  const bend = (power * (3 - 2 * power)) / (2 * (1 - power) ** 2);
  return {
    pass: (2 * passRipple) / (slope + Math.sqrt(slope ** 2 + 4 * bend * passRipple)),
    stop: (stopRipple * Math.sin(Math.min(flip, Math.PI / 2))) / (2 * Math.sin(flip / 2)),
  };
}

/** Mz = 1 − 2β², and the echo is β². */
function powerRipples({ type, passRipple, stopRipple }: DesignRequest, flip: number): Ripples {
  const beta = Math.sin(flip / 2);
  const gain = (type === 'refocusing' ? 1 : 2) * beta ** 2;
  const allowed = passRipple / (2 * gain);
  // β cannot pass 1, so near 180° the whole swing lies below it.
  return { pass: Math.min(allowed, (allowed + 1 / beta - 1) / 2), stop: Math.sqrt(stopRipple / gain) };
}

/** The ripples of β that give the request's ripples. At 90° and 180° these are the table of Pauly et al. (1991). */
export function filterRipples(request: DesignRequest): Ripples {
  const { pass, stop } = (request.type === 'excitation' ? excitationRipples : powerRipples)(
    request,
    toRadians(request.flipDeg),
  );
  return { pass: Math.min(Math.max(pass, 1e-6), 0.4), stop: Math.min(stop, 0.6) };
}
