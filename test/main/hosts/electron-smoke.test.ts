import { test } from 'vitest';
import { exerciseDesktop } from '../../../scripts/support/desktop.ts';
import { CHECKOUT } from '../../../scripts/support/launch.ts';
import { findElectron } from '../../../src/main/hosts/find-electron.ts';

const executablePath = findElectron();
const reason = executablePath ? '' : ' (skipped: no Electron binary; "npx install-electron" fetches it)';

test.skipIf(!executablePath)(`Electron designs, saves and exports, and makes no network request${reason}`, () =>
  exerciseDesktop([executablePath!, CHECKOUT, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])]),
);
