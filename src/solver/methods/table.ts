import { isFamily } from '../model/request/closed-forms.ts';
import type { RequestInput } from '../model/request/schema.ts';
import { gradientShapeOf, hasWholeGradient } from '../model/request/shape.ts';
import { adiabatic } from './adiabatic/method.ts';
import { block } from './block/method.ts';
import { classic } from './classic/method.ts';
import { joint } from './joint/method.ts';
import { versed } from './joint/verse/method.ts';
import type { Method } from './method.ts';
import { slfrank } from './slfrank/method.ts';
import type { StagedMethod } from './stages.ts';
import { partnered } from './wrappers/partner.ts';
import { shortest } from './wrappers/shortest.ts';

const isSlfrank = ({ method = 'slfrank' }: RequestInput): boolean => method === 'slfrank';
const isVerse = (asked: RequestInput): boolean => gradientShapeOf(asked) === 'verse';

/** Under this ratio of B1, the SLfRank search serves as well, and sooner. */
const WIDE_B1_RATIO = 1.5;

/** A pulse without a gradient, over a wide range of B1, that has only its flip to hold. */
function isRobust(asked: RequestInput): boolean {
  const { b1Range, phase, profile, timeBandwidth, initialMagnetization, refocusedBy } = asked;
  if (!b1Range || gradientShapeOf(asked) !== 'none' || !isSlfrank(asked)) return false;
  const holdsPhase = phase === 'linear' || profile?.some(({ phaseDeg }) => phaseDeg !== undefined);
  return (
    b1Range.max / b1Range.min >= WIDE_B1_RATIO &&
    !holdsPhase &&
    !initialMagnetization &&
    !refocusedBy &&
    (Boolean(profile) || !timeBandwidth || phase === 'free')
  );
}

/** The first row that serves a request designs it. */
const METHODS: [serves: (asked: RequestInput) => boolean, Method | StagedMethod][] = [
  [({ method }) => isFamily(method), shortest(adiabatic)],
  [({ method }) => method === 'block', shortest(block)],
  [(asked) => hasWholeGradient(asked) || isRobust(asked), joint],
  [(asked) => isVerse(asked) && isSlfrank(asked), versed(slfrank)],
  [isVerse, versed(classic)],
  [isSlfrank, shortest(partnered(slfrank))],
  [() => true, shortest(classic)],
];

export function methodFor(asked: RequestInput): Method | StagedMethod {
  return METHODS.filter(([serves]) => serves(asked))[0][1];
}
