/** A file's name, without a folder, and its content. */
export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** A base name that is safe on every file system, in a header and in a spreadsheet. */
export function safeFileName(text: string): string {
  const name = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w-]+/g, '_')
    .replace(/^[_-]+/, '')
    .slice(0, 60)
    .replace(/_+$/, '');
  return /^(con|prn|aux|nul|com\d|lpt\d|)$/i.test(name) ? `pulse${name && '_'}${name}` : name;
}

/** In lower case and without the dot; empty if there is none. */
export function extensionOf(fileName: string): string {
  return /\.([^.]*)$/.exec(fileName)?.[1].toLowerCase() ?? '';
}

export function stemOf(fileName: string): string {
  return fileName.replace(/(?<=.)\.[^.]*$/, '');
}

export function withExtension(files: NamedBytes[], extensions: string[]): NamedBytes | undefined {
  return files.find((file) => extensions.includes(extensionOf(file.name)));
}
