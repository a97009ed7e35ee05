import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { NEEDS_OLD_DRIVER } from '../library/driver.ts';
import { PACKAGE_FOLDER } from '../paths.ts';

/** A checkout builds no SQLite driver for Node 20, because it installs a later Node of its own. This is that Node. */
export function checkoutNode(): string | undefined {
  if (!NEEDS_OLD_DRIVER) return undefined;
  const node = join(PACKAGE_FOLDER, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node');
  const isCheckout = existsSync(join(PACKAGE_FOLDER, 'src')) && existsSync(node);
  return isCheckout ? node : undefined;
}

/** Runs this same command on another Node, and gives its exit code. */
export async function rerunOn(node: string): Promise<number> {
  const child = spawn(node, process.argv.slice(1), { stdio: 'inherit' });
  process.on('SIGTERM', () => child.kill('SIGTERM'));
  // A terminal sends Ctrl+C to both processes itself.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill('SIGINT'));
  const [code] = (await once(child, 'exit')) as [number | null];
  return code ?? 1;
}
