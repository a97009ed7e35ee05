import type { Command } from 'commander';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findElectron } from '../hosts/find-electron.ts';
import { PACKAGE_FOLDER, RENDERER_FOLDER } from '../paths.ts';
import { Services } from '../services.ts';
import { examples, integerBetween } from './options.ts';
import { print, warn } from './output.ts';

interface AppOptions {
  browser?: boolean;
  open: boolean;
  port?: number;
}

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };

function openInBrowser(url: string): void {
  spawn(OPENERS[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => warn('No browser could be started. Open the address yourself.'))
    .unref();
}

async function serveToBrowser({ open, port }: AppOptions): Promise<void> {
  // Loaded here, so that the other commands start without the server's code.
  const { createHandler } = await import('../api/handler.ts');
  const { startBrowserHost } = await import('../hosts/browser.ts');
  const services = new Services();
  const host = await startBrowserHost(createHandler(services), port);
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  services.pool.warmUp();
  print(`SLfRank Studio is at ${host.url}\nPress Ctrl+C to stop it.`);
  if (open) openInBrowser(host.url);
  await stopped;
  await host.close();
  await services.close();
}

/** Why the desktop window could not be used; nothing once it has run and closed. */
async function runInElectron(): Promise<string | undefined> {
  const binary = findElectron();
  if (!binary) return 'Electron is not available ("npx install-electron" fetches it)';
  // Editors built on Electron set this variable in their terminals, and it would start plain Node.
  const child = spawn(binary, [PACKAGE_FOLDER], {
    stdio: 'inherit',
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  const [code] = await once(child, 'exit').catch(() => [null]);
  return code === 0 ? undefined : 'Electron could not run';
}

async function openApp(options: AppOptions): Promise<void> {
  if (!existsSync(join(RENDERER_FOLDER, 'index.html'))) throw new Error('The app is not built. Run "npm run build".');
  if (!options.browser && options.port === undefined) {
    const obstacle = await runInElectron();
    if (!obstacle) return;
    warn(`${obstacle}, so the app opens in your browser.`);
  }
  await serveToBrowser(options);
}

export function addAppCommand(program: Command): void {
  program
    .command('app')
    .description('open the app: in its own window if Electron is available, otherwise in your browser')
    .option('--browser', 'serve it to your browser, on 127.0.0.1 only')
    .option('--no-open', 'print the address without opening a browser')
    .option('--port <number>', 'the port to serve on (default: any free one)', integerBetween(0, 65535))
    .addHelpText('after', examples('slfrank app', 'slfrank app --browser --no-open --port 8150'))
    .action(openApp);
}
