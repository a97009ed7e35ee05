const T: Record<string, number> = JSON.parse(process.env.TUNE ?? '{}');
export const tune = (name: string, value: number): number => T[name] ?? value;
export const log = (...text: unknown[]): void => {
  if (process.env.LOG) console.log(...text.map((t) => (typeof t === 'number' ? Number(t.toPrecision(4)) : t)));
};
