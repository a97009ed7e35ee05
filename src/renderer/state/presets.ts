import presets from '../../../resources/presets.json';
import { requestSchema, type RequestInput } from '../../solver/model/request/schema.ts';

export interface Preset {
  id: string;
  group: string;
  name: string;
  description: string;
  request: RequestInput;
  /** The field that its duration suits. Shifts in ppm spread with the field, so at another the duration is scaled. */
  timedForT?: number;
}

export const PRESETS: Preset[] = presets.map((preset) => ({ ...preset, request: requestSchema.parse(preset.request) }));
