#!/usr/bin/env node
import { main } from '../cli/program.ts';
import { errorCode } from '../problem.ts';

// A closed pipe, as in `slfrank library list | head`, is no fault, and must not stop files being written.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') throw error;
});
process.exitCode = await main(process.argv.slice(2));
