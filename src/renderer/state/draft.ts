import type { Pulse } from '../../solver/model/pulse.ts';
import { durationOnRaster } from '../../solver/model/request/geometry.ts';
import type { RequestInput } from '../../solver/model/request/schema.ts';
import type { ScannerProfile } from '../../solver/model/scanner.ts';
import { significant } from '../../solver/model/units.ts';
import type { NamedPulse } from './named-pulse.ts';
import type { Preset } from './presets.ts';
import { withScannerDefaults } from './scanner-defaults.ts';

/** What the design view is working on: one step of undo. */
export interface Draft {
  request: RequestInput;
  /** The preset, entry or file that it started from. */
  origin: string;
  edited?: boolean;
  /** A stored or imported pulse, or the result of a long design, shown as it is until the request changes. */
  fixed?: Pulse;
  /** The long design behind `fixed` was not left to finish. */
  stoppedEarly?: boolean;
  entryId?: string;
  parentId?: string;
  /** The refocusing pulse that it is matched to, until `refocusedBy` is edited. Designed again, it could differ. */
  refocusing?: Pulse;
  /** The pulse that it set out to beat. */
  rival?: NamedPulse;
  /** For bands in ppm: the duration that suits one field, from which an unset duration follows at any other. */
  timing?: { durationMs: number; fieldT: number };
}

export function draftOf({ request, name, timedForT }: Preset): Draft {
  const { durationMs, ...untimed } = request;
  if (!timedForT || !durationMs) return { request, origin: name };
  return { request: untimed, origin: name, timing: { durationMs, fieldT: timedForT } };
}

/** The draft's request, with what it leaves to the scanner filled in. */
export function requestOf({ request, timing }: Draft, scanner: ScannerProfile): RequestInput {
  const filled = withScannerDefaults(request, scanner);
  const { fieldT, rasterUs, durationMs } = filled;
  if (!timing || durationMs !== undefined || !fieldT || !rasterUs) return filled;
  const scaledMs = significant((timing.durationMs * timing.fieldT) / fieldT);
  return { ...filled, durationMs: durationOnRaster({ rasterUs }, scaledMs) };
}
