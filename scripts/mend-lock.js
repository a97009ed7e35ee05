// npm 10 ignores `allowScripts`, and runs node-gyp for better-sqlite3 unless the lock file says not to. Yet npm drops
// that whenever it writes the file, so this puts it back. Plain JavaScript, because nothing may be installed yet.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const LOCK_FILE = 'package-lock.json';

if (existsSync(LOCK_FILE)) {
  const text = readFileSync(LOCK_FILE, 'utf8');
  const lock = JSON.parse(text);
  for (const [path, entry] of Object.entries(lock.packages)) {
    // Version 13 comes with its binaries, and a checkout never loads the version for Node 20.
    if (!/node_modules\/better-sqlite3(-node20)?$/.test(path)) continue;
    delete entry.hasInstallScript;
    entry.gypfile = false;
  }
  const mended = `${JSON.stringify(lock, null, 2)}\n`;
  if (mended !== text) writeFileSync(LOCK_FILE, mended);
}
