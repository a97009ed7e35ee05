import { binary } from './generated/binary.ts';
import { memory } from './memory.ts';

/** A kernel takes addresses, counts and numbers; each wrapper in this folder gives it a typed face. */
type Kernel = (...parameters: number[]) => number;

const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } });

export function kernel(name: string): Kernel {
  return exports[name] as Kernel;
}
