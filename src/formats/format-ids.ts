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

/** Formats that are read, but not written. */
export const READ_ONLY_LABELS = { 'fsl-mrs': 'FSL-MRS sequence', vespa: 'Vespa export', json: 'JSON lists' };

export type ReaderId = FormatId | keyof typeof READ_ONLY_LABELS;
export type FormatId = (typeof FORMAT_IDS)[number];
