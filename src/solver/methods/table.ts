import { isFamily } from '../model/request/closed-forms.ts';
import type { RequestInput } from '../model/request/schema.ts';
import { gradientShapeOf } from '../model/request/shape.ts';
import { adiabatic } from './adiabatic/method.ts';
import { block } from './block/method.ts';
import { classic } from './classic/method.ts';
import { joint } from './joint/method.ts';
import { isJoint } from './joint/serves.ts';
import { versed } from './joint/verse/method.ts';
import type { Method } from './method.ts';
import { slfrank } from './slfrank/method.ts';
import type { StagedMethod } from './stages.ts';
import { partnered } from './wrappers/partner.ts';
import { fitsHardware, shortest } from './wrappers/shortest.ts';

const isSlfrank = ({ method = 'slfrank' }: RequestInput): boolean => method === 'slfrank';
const isVerse = (asked: RequestInput): boolean => gradientShapeOf(asked) === 'verse';

/** The first row that serves a request designs it. */
const METHODS: [serves: (asked: RequestInput) => boolean, Method | StagedMethod][] = [
  [({ method }) => isFamily(method), shortest(adiabatic)],
  [({ method }) => method === 'block', shortest(block, fitsHardware)],
  [isJoint, joint],
  [(asked) => isVerse(asked) && isSlfrank(asked), versed(slfrank)],
  [isVerse, versed(classic)],
  [isSlfrank, shortest(partnered(slfrank))],
  [() => true, shortest(classic, fitsHardware)],
];

export function methodFor(asked: RequestInput): Method | StagedMethod {
  return METHODS.filter(([serves]) => serves(asked))[0][1];
}
