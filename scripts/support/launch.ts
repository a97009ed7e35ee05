// Starts the built program from outside, for the tests, the benchmark and the release checks.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(CHECKOUT, 'out', 'main', 'cli.mjs');

export interface RunningApp {
  url: string;
  /** Sends JSON to a route, such as `api/design`. */
  post(route: string, json: unknown): Promise<Response>;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

/** Starts the browser host, and resolves once it has printed its address. */
export async function launchApp(
  env: NodeJS.ProcessEnv,
  [program, ...args]: string[] = [process.execPath, CLI],
): Promise<RunningApp> {
  const child = spawn(program, [...args, 'app', '--browser', '--no-open'], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [banner] = await Promise.race([once(child.stdout, 'data'), exited]);
  const url = /http:\S+/.exec(String(banner))?.[0];
  if (!url) throw new Error('The app did not start.');
  return {
    url,
    post: (route, json) =>
      fetch(url + route, {
        method: 'POST',
        headers: { 'Content-Type': 'application/json' },
        body: JSON.stringify(json),
      }),
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
}

/** The events of a streamed job, once it has ended. */
export async function eventsOf<Event>(response: Response): Promise<Event[]> {
  return (await response.text())
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Event);
}

const temporaryFolders: string[] = [];
process.once('exit', () => temporaryFolders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new folder that is removed when the process exits. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'slfrank-'));
  temporaryFolders.push(folder);
  return folder;
}
