import type { Handler } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Names that the build gives its files. No part starts with a dot, so none leads out of the folder. */
const BUILT_FILE = /^(\/[\w-][\w.-]*)+$/;

/** Serves the built renderer. */
export const servePages =
  (folder: string): Handler =>
  async (c) => {
    const path = c.req.path === '/' ? '/index.html' : c.req.path;
    const bytes = BUILT_FILE.test(path) ? await readFile(join(folder, path)).catch(() => undefined) : undefined;
    if (!bytes) return c.notFound();
    return c.body(new Uint8Array(bytes), 200, { 'Content-Type': getMimeType(path) ?? 'application/octet-stream' });
  };
