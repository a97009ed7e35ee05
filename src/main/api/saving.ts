// Delivers every route's `Download`: a browser gets the bytes, and the desktop app writes them where the user says.
import { Hono } from 'hono';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { z } from 'zod';
import type { NamedBytes } from '../../formats/format.ts';
import { InputError } from '../../solver/model/errors.ts';
import { toProblem } from '../problem.ts';
import { writeFiles } from '../write-files.ts';
import { Download } from './download.ts';
import { valid } from './inputs.ts';

/** What a host with dialogs of its own can do. */
export interface Desktop {
  /** Nothing if the user cancels. */
  askWhereToSave(fileName: string): Promise<string | undefined>;
  showInFolder(path: string): void;
}

export type SaveAnswer = { outcome: 'saved'; name: string; path: string } | { outcome: 'cancelled' };

const fileQuery = valid(
  'query',
  z.object({ name: z.string().min(1).max(255), size: z.string().regex(/^\d+$/).transform(Number) }),
);

/** The page suggests a name, and never a place. */
const plainName = (name: string): string => name.replace(/[\p{Cc}/\\:*?"<>|]/gu, '_');

async function save(desktop: Desktop, { name, bytes }: NamedBytes): Promise<SaveAnswer> {
  const path = await desktop.askWhereToSave(plainName(name));
  if (!path) return { outcome: 'cancelled' };
  writeFiles([{ path, contents: bytes }]);
  return { outcome: 'saved', name: basename(path), path };
}

export function savingRoutes(desktop?: Desktop) {
  const savedPaths = new Set<string>();
  return new Hono()
    .basePath('/api')
    .use(async (c, next) => {
      await next();
      const download = c.res;
      if (!(download instanceof Download)) return;
      if (desktop) {
        // Unset first, or Hono would copy the download's headers to what replaces it.
        c.res = undefined;
        const answer = await save(desktop, download.file);
        c.res = Response.json(answer);
        if (answer.outcome === 'cancelled') return;
        savedPaths.add(answer.path);
      }
      try {
        download.record?.();
      } catch (error) {
        // A fault in the library must not keep the files from the user.
        c.res.headers.set('Not-Recorded', encodeURIComponent(toProblem(error).message));
      }
    })
    .post('/save', fileQuery, async (c) => {
      const { name, size } = c.req.valid('query');
      const bytes = new Uint8Array(await c.req.arrayBuffer());
      if (bytes.length !== size)
        throw new Error(`${name} was not saved: ${bytes.length} of its ${size} bytes arrived.`);
      return new Download({ name, bytes });
    })
    .post('/save/show', valid('json', z.strictObject({ path: z.string() })), (c) => {
      const { path } = c.req.valid('json');
      if (!savedPaths.has(path)) throw new InputError('Only a file that the app has saved can be shown.');
      if (!existsSync(path)) throw new InputError(`${path} has been moved or deleted.`);
      desktop?.showInFolder(path);
      return c.json({});
    });
}

export type SavingApi = ReturnType<typeof savingRoutes>;
