import type { DesignRequest } from '../request/schema.ts';
import { HARDWARE } from './hardware.ts';
import { phaseTolerance } from './phase-tolerance.ts';
import type { Descent, Measured, PowerWindow, Rule } from './rule.ts';
import { lobes, thickness } from './thickness.ts';

export const RULES: Rule[] = [thickness, lobes, phaseTolerance, ...HARDWARE];

export function breachesOf(request: DesignRequest, figures: Measured, rules = RULES): string[] {
  return rules.flatMap((rule) => rule.breach(request, figures) ?? []);
}

export function windowsOf(request: DesignRequest): PowerWindow[] {
  return RULES.flatMap((rule) => rule.windows?.(request) ?? []);
}

export function descentsOf(request: DesignRequest): Descent[] {
  return RULES.flatMap((rule) => rule.descents?.(request) ?? []);
}
