import type { RequestInput } from '../model/request/schema.ts';
import { gradientShapeOf } from '../model/request/shape.ts';
import { classic } from './classic/method.ts';
import { versed } from './joint/verse/method.ts';
import type { Method } from './method.ts';
import { slfrank } from './slfrank/method.ts';
import { partnered } from './wrappers/partner.ts';
import { shortest } from './wrappers/shortest.ts';

const isSlfrank = ({ method = 'slfrank' }: RequestInput): boolean => method === 'slfrank';
const isVerse = (asked: RequestInput): boolean => gradientShapeOf(asked) === 'verse';

/** The first row that serves a request designs it. */
const METHODS: [serves: (asked: RequestInput) => boolean, Method][] = [
  [(asked) => isVerse(asked) && isSlfrank(asked), versed(slfrank)],
  [isVerse, versed(classic)],
  [isSlfrank, shortest(partnered(slfrank))],
  [() => true, shortest(classic)],
];

export function methodFor(asked: RequestInput): Method {
  return METHODS.filter(([serves]) => serves(asked))[0][1];
}
