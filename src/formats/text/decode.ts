const SNIFFED_BYTES = 4096;

/** From a byte-order mark or, without one, from where the zero bytes of mostly ASCII text fall. */
function wideEncoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(bytes.length, SNIFFED_BYTES) >> 1;
  const zeros = [0, 0];
  for (let j = 0; j < 2 * pairs; j++) if (bytes[j] === 0) zeros[j & 1]++;
  if (zeros[1] > 0.8 * pairs && zeros[0] < 0.05 * pairs) return 'utf-16le';
  if (zeros[0] > 0.8 * pairs && zeros[1] < 0.05 * pairs) return 'utf-16be';
  return undefined;
}

function characters(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Our formats' keys and numbers are ASCII, so a wrong code page can spoil only comments.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Text from UTF-8, UTF-16 or a Western code page, with LF line ends and no byte-order or end-of-file mark. */
export function decodeText(bytes: Uint8Array): string {
  const text = characters(bytes)
    .replace(/\r{1,2}\n|\r/g, '\n')
    .replaceAll('\ufeff', '');
  let end = text.length;
  while (end > 0 && (text[end - 1] === '\x1a' || text[end - 1] === '\0')) end--;
  return text.slice(0, end);
}

/** The start of a file as text, or nothing if the file is binary. */
export function textHead(bytes: Uint8Array): string {
  const head = decodeText(bytes.subarray(0, 16 * SNIFFED_BYTES));
  let controls = 0;
  for (let j = 0; j < head.length; j++) if (head[j] < ' ' && !'\t\n\f\v'.includes(head[j])) controls++;
  return controls > 0.002 * head.length ? '' : head;
}

export function encodeLines(lines: string[]): Uint8Array {
  return new TextEncoder().encode(`${lines.join('\n')}\n`);
}

/** Bytes as characters one for one, for the text inside binary files. */
export function asciiOf(bytes: Uint8Array, from = 0, length = bytes.length): string {
  return new TextDecoder('latin1').decode(bytes.subarray(from, from + length));
}
