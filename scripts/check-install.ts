// Installs the package outside the checkout, from a tarball and from git, and uses it on Node 20 and 24.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { exercise } from './support/exercise.ts';
import { CHECKOUT, temporaryFolder } from './support/launch.ts';

const NODE_VERSIONS = [20, 24];

const IMPORTER = `
import { design, exportPulse, type Pulse } from 'slfrank-studio';
const pulse: Pulse = design({ type: 'inversion', timeBandwidth: 6 });
// @ts-expect-error The types are real, not any.
void (() => design({ type: 'inversoin' }));
console.log(pulse.report.status, exportPulse(pulse, 'csv').files.length);
`;

function run(cwd: string, program: string, args: string[], env = process.env): string {
  return execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

/** A new project with one package installed. `allowScripts` says whose install scripts may run. */
function projectWith(source: string, allowScripts: Record<string, boolean>, env = process.env): string {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module', allowScripts }));
  run(folder, 'npm', ['install', '--no-audit', '--no-fund', '--loglevel=error', source], env);
  return folder;
}

/** An environment whose `node` is of that version, and that has none of the checkout's tools. */
function environmentFor(major: number): NodeJS.ProcessEnv {
  const path = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'));
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(?!config_)|^npm_config_local_prefix/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), PATH: path.join(delimiter) };
  const isRight = (): boolean => run(CHECKOUT, 'node', ['--version'], env).startsWith(`v${major}.`);
  if (!isRight())
    env.PATH = join(projectWith(`node@${major}`, { node: true }), 'node_modules/.bin') + delimiter + env.PATH;
  assert.ok(isRight(), `Node ${major} could not be installed.`);
  return env;
}

const packed = temporaryFolder();
run(CHECKOUT, 'npm', ['pack', '--loglevel=error', '--pack-destination', packed]);
const sources = { tarball: join(packed, readdirSync(packed)[0]), 'git URL': `git+${pathToFileURL(CHECKOUT).href}` };

for (const major of NODE_VERSIONS) {
  const env = environmentFor(major);
  for (const [name, source] of Object.entries(sources)) {
    // Node 20's SQLite driver is the one package that needs its install script.
    const project = projectWith(source, { 'better-sqlite3': major === 20 }, env);
    await exercise([join(project, 'node_modules/.bin/slfrank')], env);
    writeFileSync(join(project, 'importer.ts'), IMPORTER);
    const compiler = join(CHECKOUT, 'node_modules/typescript/bin/tsc');
    run(project, process.execPath, [compiler, '--strict', '--module', 'nodenext', '--skipLibCheck', 'importer.ts']);
    assert.match(run(project, 'node', ['importer.js'], env), /^optimal 1/);
    console.log(`Node ${major}, from the ${name}: designs, exports, saves, serves the app, and imports with types.`);
  }
}
