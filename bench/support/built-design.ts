import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { design } from '../../src/solver/design.ts';

/** `design` from a built checkout, so that two releases are compared as they ship. */
export async function builtDesign(checkout: string): Promise<typeof design> {
  const built = (await import(pathToFileURL(resolve(checkout, 'out/main/package.mjs')).href)) as {
    design: typeof design;
  };
  return built.design;
}
