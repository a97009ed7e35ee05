// Why a joint design missed, and a change that has been tried and works.
import { isMet } from '../../analysis/verdict.ts';
import { applyChanges, InputError, type Changes } from '../../model/errors.ts';
import { breachesOf } from '../../model/limits/table.ts';
import { problemOf } from '../../model/problem.ts';
import type { Pulse } from '../../model/pulse.ts';
import { durationOnRaster } from '../../model/request/geometry.ts';
import { fixOf } from '../../model/request/refusal.ts';
import type { Effort, RequestInput } from '../../model/request/schema.ts';
import { isSelective } from '../../model/request/shape.ts';
import { significant } from '../../model/units.ts';
import type { Stage, Stages } from '../stages.ts';
import { search } from './search.ts';
import type { JointResult } from './tasks.ts';

type Trying<Outcome> = Generator<Stage, Outcome, JointResult[]>;

const MOST_TRIES = 3;
const percent = (fraction: number): string => `${significant(100 * fraction)} %`;

/** The first valid pulse that the changed request gives, if any. */
function* tried(asked: RequestInput, changes: Changes, effort: Effort): Trying<Pulse | undefined> {
  try {
    const stages = search(problemOf(applyChanges(asked, changes)), effort, true);
    let next = stages.next();
    while (!next.done)
      next = stages.next(yield { ...next.value, label: 'Looking for a change that works', isTrial: true });
    return isMet(next.value) ? next.value : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function looser({ request, report }: Pulse, spare: number): Changes {
  const eased = (achieved: number, limit: number): number =>
    Math.min(0.3, Math.max(limit, significant(spare * achieved, 2, 'up')));
  const { phaseToleranceDeg = 180, widthTolerance = 1, spectrum, profile } = request;
  const rows = (spectrum ?? profile)?.map((row) =>
    row.ripple ? { ...row, ripple: eased(row.flipDeg > 0 ? report.passRipple : report.stopRipple, row.ripple) } : row,
  );
  const strayDeg = report.phaseErrorDeg ?? 0;
  return {
    passRipple: eased(report.passRipple, request.passRipple),
    stopRipple: eased(report.stopRipple, request.stopRipple),
    ...(rows?.some(({ ripple }) => ripple) && { [spectrum ? 'spectrum' : 'profile']: rows }),
    ...(request.phase === 'linear' &&
      strayDeg > phaseToleranceDeg && { phaseToleranceDeg: Math.min(45, significant(spare * strayDeg, 2, 'up')) }),
    ...(widthTolerance < 1 && { widthTolerance: Math.min(1, significant(4 * spare * widthTolerance, 2)) }),
  };
}

/** Changes to try, the least intrusive first. A longer pulse is offered if the shortest that works can be found. */
function* candidatesOf(pulse: Pulse, asked: RequestInput): Trying<Changes[]> {
  const { request } = pulse;
  const shortest = asked.shortest ? undefined : yield* tried(asked, { shortest: true }, 'quick');
  const longer = (factor: number): Changes => ({
    durationMs: durationOnRaster(
      request,
      significant(factor * Math.max(shortest?.request.durationMs ?? 0, request.durationMs), 3, 'up'),
    ),
  });
  if (shortest) return [1.03, 1.2, 1.6].map(longer);
  const { min = 1, max = 1 } = request.b1Range ?? {};
  const narrower = request.b1Range && {
    b1Range: { min: significant(1 - (1 - min) / 3), max: significant(1 + (max - 1) / 3, 4) },
  };
  const wider = isSelective(request) &&
    request.transitionFraction < 0.5 && { transitionFraction: significant(2 * request.transitionFraction, 2) };
  const slower = asked.shortest ? {} : longer(2);
  return [
    narrower || (asked.shortest ? looser(pulse, 1.2) : slower),
    { ...slower, ...looser(pulse, 1.5) },
    { ...slower, ...narrower, ...wider, ...looser(pulse, 3) },
  ];
}

export function* withAdvice(pulse: Pulse, asked: RequestInput, effort: Effort): Stages {
  const { request, report } = pulse;
  const causes = [
    `No pulse was found that meets these limits. The closest has ripples of ${percent(report.passRipple)} (pass) and ${percent(report.stopRipple)} (stop).`,
    ...breachesOf(request, report),
  ];
  const advised = (advice: string, fix = {}): Pulse => ({
    ...pulse,
    report: { ...report, notes: [...report.notes, ...causes, advice], ...fix },
  });
  for (const changes of (yield* candidatesOf(pulse, asked)).slice(0, MOST_TRIES)) {
    if (!(yield* tried(asked, changes, effort))) continue;
    const fix = fixOf(changes);
    return advised(`${fix.label}: that works.`, { fix });
  }
  return advised('Widen the gaps between bands, loosen the ripples, or remove a limit.');
}
