import type { RequestInput } from '../../solver/model/request/schema.ts';
import { gradientShapeOf, hasWholeGradient, isSelective } from '../../solver/model/request/shape.ts';
import type { ScannerProfile } from '../../solver/model/scanner.ts';
import { NORMAL_STIMULATION } from '../../solver/model/stimulation.ts';

/** Fills in what a request leaves to the scanner. Its limits bind only where the design works up to them. */
export function withScannerDefaults(request: RequestInput, scanner: ScannerProfile): RequestInput {
  const { rfRasterUs, gradientRasterUs, fieldT, peakLimitUt, gradientLimitMtPerM, slewLimitTPerMPerS, nerveModel } =
    scanner;
  const shapesGradient = gradientShapeOf(request) === 'verse' || hasWholeGradient(request);
  const worksUpToLimits = request.shortest || shapesGradient;
  return {
    // On the coarser raster both are played as they were designed.
    rasterUs: shapesGradient && gradientRasterUs % rfRasterUs === 0 ? gradientRasterUs : rfRasterUs,
    fieldT,
    ...(nerveModel && { nerveModel }),
    ...(worksUpToLimits && { peakLimitUt }),
    ...(worksUpToLimits && isSelective(request) && { gradientLimitMtPerM, slewLimitTPerMPerS }),
    ...(hasWholeGradient(request) && { stimulationLimit: NORMAL_STIMULATION }),
    ...request,
  };
}
