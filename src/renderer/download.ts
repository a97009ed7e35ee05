// Every file leaves the app through here, so that what the user is told is what happened.
import type { SaveAnswer } from '../main/api/saving.ts';
import { api } from './api/client.ts';
import { toasts } from './state/toasts.svelte.ts';

/** A browser does not say what became of a download, so that is an outcome of its own. */
export type SaveOutcome = SaveAnswer['outcome'] | 'downloaded';

async function handToBrowser(name: string, response: Response): Promise<void> {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * Saves the file that a route answers with, and says so in a toast that ends with `nextStep`.
 * A failure is thrown, for the caller's `Job` or `toasts.attempt` to show.
 */
export async function saveResponse(call: Promise<Response>, nextStep = ''): Promise<SaveOutcome> {
  const response = await call;
  const header = (name: string): string => decodeURIComponent(response.headers.get(name) ?? '');
  const unrecorded = header('Not-Recorded');
  const ending = unrecorded ? `The library has no record of it. ${unrecorded}` : nextStep;
  const tone = unrecorded ? 'warning' : 'good';

  const downloadName = header('File-Name');
  if (downloadName) {
    await handToBrowser(downloadName, response);
    toasts.show(`Sent ${downloadName} to your browser’s downloads. ${ending}`, tone);
    return 'downloaded';
  }
  const saved = (await response.json()) as SaveAnswer;
  if (saved.outcome === 'saved') {
    const run = (): void => void toasts.attempt(() => api.save.show.$post({ json: { path: saved.path } }));
    toasts.show(`Saved ${saved.name}. ${ending}`, tone, { label: 'Show in folder', run });
  }
  return saved.outcome;
}

/** As `saveResponse`, for a file that the page has made. */
export async function saveFile(name: string, content: Blob, nextStep?: string): Promise<SaveOutcome> {
  // Some versions of Electron hand a Blob to the engine as an empty body.
  const body = await content.arrayBuffer();
  return saveResponse(api.save.$post({ query: { name, size: String(content.size) } }, { init: { body } }), nextStep);
}

/** As `saveFile`, for a caller with nowhere to show a failure: a toast does. */
export function download(name: string, content: Blob): void {
  void toasts.attempt(() => saveFile(name, content));
}

/** A user's text as the stem of a file name. */
export function fileStem(text: string): string {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['pulse'];
  return words.join('-').slice(0, 60);
}
