const T: Record<string, number> = JSON.parse(globalThis.process?.env.TUNE ?? '{}');
export const tune = (name: string, value: number): number => T[name] ?? value;
export const log = (...text: unknown[]): void => {
  if (globalThis.process?.env.LOG)
    console.log(...text.map((t) => (typeof t === 'number' ? Number(t.toPrecision(4)) : t)));
};
