export const FORMAT_IDS = [
  'ge',
  'toppe',
  'pulseq',
  'siemens',
  'bruker',
  'varian',
  'csv',
  'text',
  'mat',
  'npy',
] as const;

export type FormatId = (typeof FORMAT_IDS)[number];
