// Brings the listed figures of a library's older pulses up to date, on every core, while the app stays usable.
import type { Pool } from '../jobs/pool.ts';
import type { Library } from './library.ts';

/** Pulses a job: a fraction of a second's work. */
const BATCH = 40;

export async function remeasureAll(library: Library, pool: Pool): Promise<void> {
  const ids = library.unmeasured();
  const work = async (): Promise<void> => {
    for (let batch = ids.splice(0, BATCH); batch.length > 0; batch = ids.splice(0, BATCH)) {
      const files = library.rows.read(() => batch.map((id) => library.rows.file(id)));
      library.setMeasured(batch, await pool.run('remeasure', { files }, { batch: true }));
    }
  };
  await Promise.all(Array.from({ length: pool.size }, work));
}
