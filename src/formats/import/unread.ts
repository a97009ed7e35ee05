// Kinds of file that are known but not read. Each is refused under its own name, so that none passes for a table.
import { extensionOf } from '../file-names.ts';
import type { NamedBytes } from '../format.ts';
import { fileError } from '../limits.ts';
import { asciiOf } from '../text/decode.ts';

interface Signs {
  /** The first bytes as characters, and the start as text if the file is text. */
  start: string;
  head: string;
  extension: string;
}

const AS_TABLE = 'as a CSV table with the header time_us,b1_real_uT,b1_imag_uT';
const isHdf5 = ({ start }: Signs): boolean => /^.HDF\r\n/.test(start);

const KINDS: [is: (signs: Signs) => boolean, kind: string, wayRound: string][] = [
  [
    ({ head }) => /^[ \t]*\[pTXPulse(_ch\d+)?\]/im.test(head),
    'a Siemens pTx pulse (.ini), whose RF is in volts for each channel',
    "Save one channel's RF[n] rows as a table of magnitude and phase in radians, and give its duration and flip angle.",
  ],
  [
    (signs) => isHdf5(signs) && signs.start.includes('extpulse'),
    'a JEMRIS external pulse (HDF5)',
    'Its dataset /extpulse holds the times, magnitudes and phases. Save those, with h5py or h5read, as a CSV table with the header time_ms,amplitude_rad_per_ms,phase_rad.',
  ],
  [
    (signs) => isHdf5(signs) && signs.extension !== 'mat',
    'an HDF5 file',
    `Save its waveform, with h5py or h5read, ${AS_TABLE}.`,
  ],
  [
    ({ extension, head }) => extension === 'bseq' && !head,
    "Pulseq's binary format",
    'Load it in Pulseq and write it as .seq.',
  ],
  [
    ({ head }) => /^\[VALUES\]|^HORIDELTA\s*=/im.test(head),
    'a Siemens simulator trace (.dsv)',
    `Save the pulse's part of it ${AS_TABLE}.`,
  ],
  [
    ({ start }) =>
      /^PK.*(\[Content_Types\]\.xml|xl\/|docProps\/|opendocument)/s.test(start.slice(0, 200)) ||
      start.startsWith('\xd0\xcf\x11'),
    'a spreadsheet or an office document',
    'Save the sheet as CSV.',
  ],
  [
    ({ start }) =>
      ['\x1f\u2039\x08', '7z\xbc', 'Rar!'].some((mark) => start.startsWith(mark)) || start.startsWith('\x1f\x8b\x08'),
    'a compressed archive other than a zip',
    'Unpack it first.',
  ],
  [
    ({ extension }) => ['pkl', 'pickle'].includes(extension),
    'a Python pickle, which can run code when it is opened',
    'Load it in Python, and save its waveform with numpy.save.',
  ],
  [
    ({ head }) => head.startsWith('version https://git-lfs'),
    'a Git LFS pointer in place of the data',
    'Fetch the file with "git lfs pull".',
  ],
  [
    ({ head }) => /^\s*<(!doctype html|html)/i.test(head),
    'a web page',
    "Download the file itself, by its page's raw link.",
  ],
  [
    ({ head }) => /^\s*<[?a-z]/i.test(head) && !head.includes('<vespa_export'),
    "XML, but not Vespa's",
    `Save the waveform ${AS_TABLE}.`,
  ],
  [
    ({ head, extension }) => head !== '' && extension === 'grd',
    'a gradient shape (.GRD)',
    'Choose the .RF file that goes with it.',
  ],
  [
    ({ head, extension }) => head !== '' && extension === 'dec',
    'a Varian decoupling pattern (.DEC), whose first column is a tip angle',
    'Have Pbox write it as an .RF shape.',
  ],
  [
    ({ head }) =>
      /^[ \t]*(static |const )*(float|double|short|int) +\w+ *\[\w*\] *= *\{?|^[ \t]*\w+\[\w+\]\.fl(Abs|Pha) *=/m.test(
        head,
      ),
    'C source code',
    `Save its numbers ${AS_TABLE}.`,
  ],
];

export function refuseByName({ name, bytes }: NamedBytes, head: string): void {
  const signs = { start: asciiOf(bytes, 0, 8192), head, extension: extensionOf(name) };
  const [, kind, wayRound] = KINDS.find(([is]) => is(signs)) ?? [];
  if (kind) throw fileError(name, null, `this is ${kind}, and is not read. ${wayRound}`);
}
