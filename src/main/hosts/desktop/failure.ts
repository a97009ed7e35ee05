import { app, dialog } from 'electron';
import { toProblem } from '../../problem.ts';

export async function failToStart(error: unknown): Promise<void> {
  const { message } = toProblem(error);
  console.error(message);
  // Any sooner, Linux would show no dialog.
  await app.whenReady();
  dialog.showErrorBox('SLfRank Studio cannot start', message);
  app.exit(1);
}
