const MAX_STEPS = 200;
const MERGE_WITHIN_MS = 900;

/** A value with undo and redo. */
export class History<Value> {
  #steps: Value[] = $state.raw([]);
  #index = $state(0);
  #last?: { key: string; at: number };

  readonly canUndo = $derived(this.#index > 0);
  readonly canRedo = $derived(this.#index < this.#steps.length - 1);

  constructor(first: Value) {
    this.#steps = [first];
  }

  get value(): Value {
    return this.#steps[this.#index];
  }

  /** Quick changes under one `key`, such as a slider's, make a single step. */
  push(value: Value, key?: string): void {
    const at = Date.now();
    const merges = key !== undefined && this.#last?.key === key && at - this.#last.at < MERGE_WITHIN_MS;
    this.#steps = [...this.#steps.slice(0, this.#index + (merges ? 0 : 1)), value].slice(-MAX_STEPS);
    this.#index = this.#steps.length - 1;
    this.#last = key === undefined ? undefined : { key, at };
  }

  /** Changes the present step without making a new one. */
  amend(value: Value): void {
    this.#steps = this.#steps.with(this.#index, value);
  }

  /** −1 undoes, +1 redoes. Gives whether there was such a step. */
  move(direction: -1 | 1): boolean {
    if (!(direction < 0 ? this.canUndo : this.canRedo)) return false;
    this.#index += direction;
    this.#last = undefined;
    return true;
  }
}
