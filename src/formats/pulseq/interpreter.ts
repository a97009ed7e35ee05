// The rasters and quiet times of the program that will play a Pulseq file.
import { vendorOf, type ScannerProfile, type Vendor } from '../../solver/model/scanner.ts';
import { commonMultipleUs } from '../trapezoid.ts';
import type { Rasters } from './sequence.ts';

export interface Interpreter extends Pick<ScannerProfile, 'rfDeadTimeUs' | 'rfRingdownUs' | 'adcDeadTimeUs'> {
  vendor: Vendor;
  /** The block raster is a multiple of the other three. */
  rasters: Rasters;
}

/** The safe margins that GE's interpreter documents, which cover the usual ones of Siemens too. */
const SAFE_MARGINS = { rfDeadTimeUs: 100, rfRingdownUs: 60, adcDeadTimeUs: 40 };
/** GE's interpreter refuses less, whatever a profile says. */
const LEAST_ON_GE = { rfDeadTimeUs: 72, rfRingdownUs: 56, adcDeadTimeUs: 40 };

export const USUAL_INTERPRETERS = {
  ge: { vendor: 'ge', rasters: { gradientUs: 4, rfUs: 2, adcUs: 2, blockUs: 4 }, ...SAFE_MARGINS },
  siemens: { vendor: 'siemens', rasters: { gradientUs: 10, rfUs: 1, adcUs: 0.1, blockUs: 10 }, ...SAFE_MARGINS },
} satisfies Record<string, Interpreter>;

/** With a block raster on which every event can start and end. */
export function withRasters(interpreter: Interpreter, changes: Partial<Rasters>): Interpreter {
  const { rfUs, gradientUs, adcUs } = { ...interpreter.rasters, ...changes };
  const blockUs = commonMultipleUs(changes.blockUs ?? gradientUs, gradientUs, rfUs, adcUs);
  return { ...interpreter, rasters: { rfUs, gradientUs, adcUs, blockUs } };
}

export function interpreterOf(scanner: ScannerProfile): Interpreter {
  const vendor = vendorOf(scanner);
  const usual = USUAL_INTERPRETERS[vendor === 'ge' ? 'ge' : 'siemens'];
  const margin = (key: keyof typeof LEAST_ON_GE): number =>
    Math.max(scanner[key], vendor === 'ge' ? LEAST_ON_GE[key] : 0);
  const margins = {
    rfDeadTimeUs: margin('rfDeadTimeUs'),
    rfRingdownUs: margin('rfRingdownUs'),
    adcDeadTimeUs: margin('adcDeadTimeUs'),
  };
  // Siemens' reader plays each sample for the machine's own raster, whatever dwell the profile gives new pulses.
  const rfUs = {
    ge: commonMultipleUs(scanner.rfRasterUs, usual.rasters.rfUs),
    siemens: usual.rasters.rfUs,
    other: scanner.rfRasterUs,
  }[vendor];
  return withRasters(
    { ...usual, vendor, ...margins },
    {
      rfUs: scanner.pulseqRfRasterUs ?? rfUs,
      gradientUs: commonMultipleUs(scanner.gradientRasterUs, ...(vendor === 'ge' ? [usual.rasters.gradientUs] : [])),
      adcUs: scanner.adcRasterUs ?? usual.rasters.adcUs,
      blockUs: scanner.blockRasterUs,
    },
  );
}

/** What goes wrong if this file reaches the reader of version 1.4, unless it is on that reader's rasters. */
export function siemensRisk({ rfUs, gradientUs }: Rasters): string | undefined {
  const own = USUAL_INTERPRETERS.siemens.rasters;
  if (rfUs === own.rfUs && gradientUs === own.gradientUs) return undefined;
  const rf = `would play each ${rfUs} µs sample of RF for ${own.rfUs} µs, and so change the duration and the flip`;
  const gradient = `refuses a shaped gradient that is not on ${own.gradientUs} µs`;
  const faults = [...(rfUs === own.rfUs ? [] : [rf]), ...(gradientUs === own.gradientUs ? [] : [gradient])];
  return (
    `Do not play this on a Siemens scanner: its reader of Pulseq 1.4 ${faults.join(', and it ')}. ` +
    'Write it again for a Siemens scanner profile if that is where it goes.'
  );
}
