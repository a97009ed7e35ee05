// Library files in and out of the app.
import { Hono, type Context } from 'hono';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { z } from 'zod';
import { checkSetSize } from '../../protocol/export/pulse-set.ts';
import { checkUploadSize } from '../../protocol/library-wording.ts';
import { backUp, merge, restore } from '../library/backup.ts';
import { selectionSchema } from '../library/entry.ts';
import type { Services } from '../services.ts';
import { temporaryIn } from '../write-files.ts';
import { download } from './download.ts';
import { downloadOf, previewOf, setOrderSchema } from './exported-set.ts';
import { jobQuery, valid } from './inputs.ts';
import type { RunningJobs } from './running-jobs.ts';

const nameQuery = valid('query', z.object({ name: z.string().max(255).default('The file') }));
const exportSchema = setOrderSchema.extend({ selection: selectionSchema });

async function withTemporary<Result>(
  folder: string,
  work: (file: string) => Result | Promise<Result>,
): Promise<Result> {
  mkdirSync(folder, { recursive: true });
  const file = temporaryIn(folder);
  try {
    return await work(file);
  } finally {
    rmSync(file, { force: true });
  }
}

/** Writes the request's body to a file, a piece at a time. */
async function receive({ req }: Context, file: string): Promise<void> {
  checkUploadSize(Number(req.header('Content-Length') ?? 0));
  const reader = req.raw.body?.getReader();
  const output = await open(file, 'wx');
  try {
    let total = 0;
    for (let piece = await reader?.read(); piece?.value; piece = await reader?.read()) {
      checkUploadSize((total += piece.value.length));
      await output.writeFile(piece.value);
    }
  } finally {
    await output.close();
  }
}

export function libraryFileRoutes(services: Services, jobs: RunningJobs) {
  const { folder, pool } = services;
  const uploaded = <Result>(c: Context, name: string, take: (folder: string, file: string, name: string) => Result) =>
    withTemporary(folder, async (file) => {
      await receive(c, file);
      return take(folder, file, name);
    });
  const exported = (c: Context, { selection, ...order }: z.output<typeof exportSchema>) => {
    checkSetSize(selection.pulses.length + selection.protocols.length);
    const { library } = services;
    const subjects = {
      pulses: selection.pulses.map((id) => library.get(id)).map(({ entry, pulse }) => ({ name: entry.name, pulse })),
      protocols: selection.protocols.map((id) => library.protocols.get(id).protocol),
    };
    return jobs.run(c, (options) => pool.run('exportSelection', { subjects, ...order }, options));
  };
  const replace: typeof restore = (...given) => {
    // A damaged library is replaced by another file, which a connection that is open would not see.
    services.closeLibrary();
    return restore(...given);
  };
  return new Hono()
    .post('/backup', valid('json', z.strictObject({ selection: selectionSchema.optional() })), (c) =>
      withTemporary(folder, (file) => {
        const { selection } = c.req.valid('json');
        backUp(folder, file, { selection });
        const name = `slfrank-${selection ? 'selection' : 'library'}-${new Date().toISOString().slice(0, 10)}.sqlite`;
        return download([{ name, bytes: readFileSync(file) }]);
      }),
    )
    .post('/merge', nameQuery, async (c) => c.json(await uploaded(c, c.req.valid('query').name, merge)))
    .post('/restore', nameQuery, async (c) => c.json(await uploaded(c, c.req.valid('query').name, replace)))
    .post('/preview', jobQuery, valid('json', exportSchema), async (c) =>
      c.json(previewOf(await exported(c, c.req.valid('json')))),
    )
    .post('/download', jobQuery, valid('json', exportSchema), async (c) =>
      downloadOf(services, await exported(c, c.req.valid('json')), 'pulses.zip'),
    );
}
