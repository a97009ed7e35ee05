#!/usr/bin/env node
import { headStart } from '../jobs/head-start.ts';
import { checkoutNode, rerunOn } from './checkout-node.ts';

// A closed pipe, as in `slfrank library list | head`, is no fault, and must not stop files being written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});
const node = checkoutNode();
if (!node && process.argv[2] === 'app') headStart();
process.exitCode = node ? await rerunOn(node) : await (await import('../cli/program.ts')).main(process.argv.slice(2));
