import { describe, expect, it } from 'vitest';
import { runCli } from '../support/cli.ts';
import { eventually, openApp } from './support/app.ts';

describe('a pulse of release 1', () => {
  it('shows its corrected thickness wherever it is opened, and is redesigned in one action', async () => {
  });
});
