// An excitation that must cancel a refocusing pulse's phase.
import { widestTransition } from '../hard-pulses/widen.ts';
import { phaseToCancel } from '../measure/partner.ts';
import type { Pulse } from '../pulse.ts';
import { passBandsOf } from '../request/geometry.ts';
import type { DesignRequest } from '../request/schema.ts';
import { significant } from '../units.ts';

/** An excitation that follows a partner's phase cannot have sharper edges than the partner. */
export function withPartnerTransition(request: DesignRequest, partner?: Pulse): DesignRequest {
  if (!partner) return request;
  const inherited = (partner.request.transitionFraction * partner.request.sliceMm) / request.sliceMm;
  return {
    ...request,
    transitionFraction: Math.max(request.transitionFraction, Math.min(inherited, widestTransition(request))),
  };
}

/** Centres the delays that a partner's phase asks for within the excitation, unless the user chose the isodelay. */
export function withPartnerIsodelay(request: DesignRequest, partner?: Pulse): DesignRequest {
  if (!partner || request.isodelayFraction !== undefined) return request;
  const phase = phaseToCancel(request, partner);
  const [{ from, to }] = passBandsOf(request);
  const steps = 16 * Math.ceil(to - from + 1);
  const step = Math.max(to - from, 0.1) / steps;
  let turned = 0;
  for (let k = 0; k < steps; k++) {
    const change = phase(from + (k + 1) * step) - phase(from + k * step);
    turned += Math.atan2(Math.sin(change), Math.cos(change));
  }
  const meanDelay = -turned / (2 * Math.PI * steps * step);
  return { ...request, isodelayFraction: significant(Math.min(Math.max(0.5 - meanDelay, 0.02), 0.98)) };
}
