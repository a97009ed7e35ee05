/** Edits closer together than this are one gesture, such as a drag. */
const GESTURE_GAP_MS = 220;
/** How long a newer edit waits for a preview under way, which would otherwise never finish during a drag. */
const PATIENCE_MS = 90;

/**
 * Decides when a run of edits starts which job. A lone edit starts the whole design at once.
 * A gesture gets previews as fast as they come, and the whole design when it ends.
 */
export class Pacer {
  readonly #start: (previewOnly: boolean) => Promise<unknown>;
  #lastEditAt = -Infinity;
  #busy?: Promise<unknown>;
  #waiting = false;
  #finish?: ReturnType<typeof setTimeout>;

  /** `start` must cancel the job before it. */
  constructor(start: (previewOnly: boolean) => Promise<unknown>) {
    this.#start = start;
  }

  edited(): void {
    const inGesture = Date.now() - this.#lastEditAt < GESTURE_GAP_MS;
    this.stop();
    this.#lastEditAt = Date.now();
    if (!inGesture) return void this.#start(false);
    this.#finish = setTimeout(() => void this.#start(false), GESTURE_GAP_MS);
    this.#waiting = true;
    if (!this.#busy) this.#preview();
  }

  stop(): void {
    clearTimeout(this.#finish);
    this.#waiting = false;
    this.#lastEditAt = -Infinity;
  }

  #preview(): void {
    this.#waiting = false;
    const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
    this.#busy = Promise.race([this.#start(true), patience]).then(() => {
      this.#busy = undefined;
      if (this.#waiting) this.#preview();
    });
  }
}
