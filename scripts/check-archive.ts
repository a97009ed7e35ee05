// Packages the app around a stand-in for Electron, lists what would ship, and runs that under plain Node.
import { extractAll, listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { build, Platform } from 'electron-builder';
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exercise } from './support/exercise.ts';
import { CHECKOUT, temporaryFolder } from './support/launch.ts';

/** How Electron's binary marks its fuses: a sentinel, version 1, their count, then a digit each. */
const FUSE_WIRE = `dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x0810110001`;

const folder = temporaryFolder();
const electronDist = join(folder, 'electron');
mkdirSync(join(electronDist, 'resources'), { recursive: true });
writeFileSync(join(electronDist, 'electron'), FUSE_WIRE);
await build({
  projectDir: CHECKOUT,
  targets: Platform.LINUX.createTarget('dir'),
  config: { electronDist, directories: { output: folder } },
  publish: 'never',
});

const packaged = join(folder, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
const archive = join(packaged, 'resources', 'app.asar');
const listing = listPackage(archive, { isPack: true });
console.log(listing.join('\n'));
assert.deepEqual(
  listing.filter(
    (line) => !/ [\\/](out|LICENSE|package\.json|node_modules$|node_modules.better-sqlite3(?!-))/.test(line),
  ),
  [],
);
assert.ok(existsSync(join(`${archive}.unpacked`, 'node_modules/better-sqlite3/prebuilds/linux-x64.node')));

const fuses = await getCurrentFuseWire(join(packaged, 'slfrank-studio'));
const digit = (fuse: FuseV1Options): string => String.fromCharCode(Number(fuses[fuse]));
assert.deepEqual([FuseV1Options.RunAsNode, FuseV1Options.OnlyLoadAppFromAsar].map(digit), ['0', '1']);

// Electron reads the archive as a folder of the same name. Without the worker in it, only the unpacked one can run.
extractAll(archive, join(folder, 'contents'));
rmSync(archive);
renameSync(join(folder, 'contents'), archive);
rmSync(join(archive, 'out/main/worker.mjs'));
await exercise([process.execPath, join(archive, 'out/main/cli.mjs')]);
console.log('The archive designs, exports, saves and serves the app. Electron itself has not run.');
