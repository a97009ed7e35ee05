import { problemOf } from '../api/problem.ts';
import type { Action, Tone } from '../components/types.ts';

interface Toast {
  tone: Tone;
  text: string;
  action?: Action;
}

const SHOWN_FOR_MS = 7000;

/** The one passing message, for what happens away from any form. */
class Toasts {
  current = $state.raw<Toast>();

  show(text: string, tone: Tone = 'good', action?: Action): void {
    const toast = (this.current = { text, tone, action });
    if (tone !== 'error') setTimeout(() => this.current === toast && this.dismiss(), SHOWN_FOR_MS);
  }

  readonly dismiss = (): void => {
    this.current = undefined;
  };

  /** Runs an action, and shows why if it fails. */
  async attempt(action: () => Promise<unknown>): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.show(problemOf(error).message, 'error');
    }
  }
}

export const toasts = new Toasts();
