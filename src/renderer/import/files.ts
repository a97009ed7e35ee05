import { fileError, MAX_FILE_BYTES } from '../../formats/limits.ts';

/** A file as the API takes it. */
export interface EncodedFile {
  name: string;
  base64: string;
}

export function encodeFile(file: File): Promise<EncodedFile> {
  return new Promise((resolve, reject) => {
    if (file.size > MAX_FILE_BYTES) {
      throw fileError(
        file.name,
        null,
        `it is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB. Save the part that you need in a file of its own.`,
      );
    }
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: String(reader.result).replace(/^data:[^,]*,?/, '') });
    reader.onerror = () => reject(fileError(file.name, null, 'it cannot be read. Choose a file, not a folder.'));
    reader.readAsDataURL(file);
  });
}
