// Builds everything, types included, after `npm ci`, before `npm pack`, and for an install from git.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { CLI } from './support/launch.ts';

// `npx slfrank` links the checkout, which makes npm prepare it once more. That build would only delay the command.
if (process.env.npm_command !== 'exec' || !existsSync(CLI)) {
  process.exitCode = spawnSync('npm run build && npm run build:types', { shell: true, stdio: 'inherit' }).status ?? 1;
}
