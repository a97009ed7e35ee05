// Compiles the AssemblyScript kernels and embeds them in a module, so that no host has to find a .wasm file.
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const FOLDER = 'src/solver/numerics/kernels';

let binary: Uint8Array = new Uint8Array();
const { error, stderr } = await asc.main(
  [
    `${FOLDER}/assembly/index.ts`,
    ...['--outFile', 'kernels.wasm', '-O3', '--noAssert', '--runtime', 'stub'],
    ...['--enable', 'simd,threads', '--importMemory', '--sharedMemory', '--noExportMemory'],
    ...['--initialMemory', '1', '--maximumMemory', '32768', '--use', 'abort='],
  ],
  {
    writeFile: (_name, contents) => {
      if (typeof contents !== 'string') binary = contents;
    },
  },
);
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
mkdirSync(`${FOLDER}/generated`, { recursive: true });
writeFileSync(
  `${FOLDER}/generated/binary.ts`,
  `export const binary: Uint8Array<ArrayBuffer> = new Uint8Array([${binary.join(',')}]);\n`,
);
