import type { RequestInput } from '../../solver/model/request/schema.ts';
import type { ScannerProfile } from '../../solver/model/scanner.ts';

/** Fills in what a request leaves to the scanner. Its limits bind only where the design works up to them. */
export function withScannerDefaults(request: RequestInput, scanner: ScannerProfile): RequestInput {
  const { rfRasterUs, fieldT, peakLimitUt, gradientLimitMtPerM, slewLimitTPerMPerS } = scanner;
  return {
    rasterUs: rfRasterUs,
    fieldT,
    ...((request.shortest || request.verse) && { peakLimitUt, gradientLimitMtPerM, slewLimitTPerMPerS }),
    ...request,
  };
}
