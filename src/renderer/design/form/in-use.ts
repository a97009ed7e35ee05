import type { RequestInput } from '../../../solver/model/request/schema.ts';
import { scanners } from '../../state/scanners.svelte.ts';
import { session } from '../../state/session.svelte.ts';
import type { FieldName } from './layout.ts';

/** Whether the draft sets a field to something other than what leaving it empty would give. */
export function isInUse(name: FieldName): boolean {
  const { rfRasterUs, fieldT } = scanners.active;
  const usual: Partial<RequestInput> = { offsetHz: 0, nucleus: '1H', rasterUs: rfRasterUs, fieldT };
  const value = session.draft.request[name];
  // The choice of gradient shows it.
  if (name === 'verse') return false;
  return value !== undefined && value !== usual[name];
}
