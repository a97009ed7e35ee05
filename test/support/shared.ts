import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Reference material that may lie beside the checkout: other people's sample files and an outside checker. */
export const sharedPath = (name = '') => fileURLToPath(new URL(`../../../shared/${name}`, import.meta.url));

export const hasShared = existsSync(sharedPath('samples'));

/** A suite title that says why it is skipped. Use with `describe.skipIf(!hasShared)`. */
export const needsShared = (title: string) =>
  hasShared ? title : `${title} (skipped: no shared folder beside the checkout)`;
