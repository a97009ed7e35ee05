// An excitation that must cancel a refocusing pulse's phase.
import { widestTransition } from '../slfrank/hard-pulses/widen.ts';
import { phaseToCancel } from '../../analysis/figures/partner.ts';
import type { Pulse } from '../../model/pulse.ts';
import { passBandsOf } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { partnerNote } from '../../analysis/notes.ts';
import type { Method } from '../method.ts';
import { significant } from '../../model/units.ts';

/** An excitation that follows a partner's phase cannot have sharper edges than the partner. */
function withPartnerTransition(request: DesignRequest, partner: Pulse): DesignRequest {
  const inherited = (partner.request.transitionFraction * partner.request.sliceMm) / request.sliceMm;
  return {
    ...request,
    transitionFraction: Math.max(request.transitionFraction, Math.min(inherited, widestTransition(request))),
  };
}

/** Centres the delays that a partner's phase asks for within the excitation, unless the user chose the isodelay. */
function withPartnerIsodelay(request: DesignRequest, partner: Pulse): DesignRequest {
  if (request.isodelayFraction !== undefined) return request;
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

export function partnered(method: Method): Method {
  return {
    ...method,
    draft(problem, work) {
      const { asked, notes } = problem;
      const { onProgress, searchResults, refocusing } = work;
      const partner =
        asked.refocusedBy && (refocusing ?? work.design?.(asked.refocusedBy, { onProgress, searchResults }));
      if (!partner) return method.draft(problem, work);
      const mayWiden = asked.transitionFraction === undefined;
      const request = withPartnerIsodelay(
        mayWiden ? withPartnerTransition(problem.request, partner) : problem.request,
        partner,
      );
      const paired = { asked, request, notes: [...notes, ...partnerNote(request, partner)] };
      return method.draft(paired, { ...work, partner, searchResults: undefined });
    },
  };
}
