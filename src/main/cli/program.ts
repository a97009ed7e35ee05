import { Command, CommanderError } from 'commander';
import { VERSION } from '../version.ts';
import { addAppCommand } from './app.ts';
import { addCompareCommand } from './compare.ts';
import { addDesignCommand } from './design.ts';
import { EXIT, reportFailure } from './exit.ts';
import { addExportCommand } from './export.ts';
import { addImportCommand } from './import.ts';
import { addLibraryCommand } from './library.ts';
import { addMatchCommand } from './match.ts';
import { examples } from './options.ts';
import { addPhantomCommand } from './phantom.ts';
import { addProtocolCommand } from './protocol.ts';

/** Each adds one command. An action throws to fail, or sets `process.exitCode`. */
const COMMANDS = [
  addDesignCommand,
  addCompareCommand,
  addExportCommand,
  addImportCommand,
  addMatchCommand,
  addPhantomCommand,
  addProtocolCommand,
  addLibraryCommand,
  addAppCommand,
];

const CLOSING_HELP = `${examples(
  'slfrank design --type excitation --tbw 8 --duration-ms 3.2 --out pulse.json',
  'slfrank export pulse.json --format ge --out scanner/',
  'slfrank help design',
)}

Exit codes: 0 done; 1 a fault in the program; 2 bad input; 3 a design missed its limits; 130 cancelled.
For research use. No pulse from this program has been tried on a scanner.`;

/** Runs one command line, and returns its exit code. */
export async function main(args: string[]): Promise<number> {
  const program = new Command('slfrank')
    .description('Design least-energy MRI RF pulses, keep them, and write them for scanners.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'slfrank:')) })
    .showHelpAfterError('Add --help for the options and examples.')
    .addHelpText('after', CLOSING_HELP);
  for (const addCommand of COMMANDS) addCommand(program);
  try {
    await program.parseAsync(args, { from: 'user' });
    return Number(process.exitCode ?? EXIT.done);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.input;
    return reportFailure(error);
  }
}
