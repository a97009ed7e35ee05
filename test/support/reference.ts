import { readFileSync } from 'node:fs';
import type { RequestInput } from '../../src/solver/request/schema.ts';
import { hasShared, sharedPath } from './shared.ts';

type Figures = { energy: number; peak: number };

/** The paper's 20 pulses by each method, as other programs designed them. Empty without the shared folder. */
export const referenceCases: ({ request: RequestInput } & Record<'slr' | 'slfrank' | 'slfrank-paper', Figures>)[] =
  hasShared ? JSON.parse(readFileSync(sharedPath('reference.json'), 'utf8')).cases : [];
