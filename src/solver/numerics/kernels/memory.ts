const PAGE_BYTES = 65536;
const MAX_PAGES = 32768;
/** Below this lie the kernels' own constants. */
const FIRST_BYTE = 65536;

// Shared memory is used for one property: growing it leaves existing views valid.
export const memory = new WebAssembly.Memory({ initial: 64, maximum: MAX_PAGES, shared: true });

let buffer = memory.buffer;
let top = FIRST_BYTE;

/** Zeroed numbers that the kernels can address, valid until the enclosing `withScratch` returns. */
export function allocate(length: number): Float64Array {
  const start = top;
  top += Math.ceil(length / 8) * 64;
  if (top > buffer.byteLength) {
    memory.grow(Math.ceil((top - buffer.byteLength) / PAGE_BYTES) + 64);
    buffer = memory.buffer;
  }
  return new Float64Array(buffer, start, length).fill(0);
}

export function allocateCopy(values: ArrayLike<number>): Float64Array {
  const copy = allocate(values.length);
  copy.set(values);
  return copy;
}

/** Runs `work`, then frees all that it allocated. Results must be copied out with `slice`. */
export function withScratch<T>(work: () => T): T {
  const mark = top;
  try {
    return work();
  } finally {
    top = mark;
  }
}
