import examples from '../../../resources/scanners.json';
import type { RequestInput } from '../../solver/request/schema.ts';
import { DEFAULT_SCANNER, type ScannerProfile } from '../../solver/scanner.ts';

class Scanners {
  profiles = $state.raw<ScannerProfile[]>([DEFAULT_SCANNER, ...examples]);
  activeIndex = $state(0);
  readonly active = $derived(this.profiles[this.activeIndex] ?? this.profiles[0]);

  /** Fills in what the request leaves to the scanner. Its limits bind only where the design works up to them. */
  complete(request: RequestInput): RequestInput {
    const { rfRasterUs, fieldT, peakLimitUt, gradientLimitMtPerM, slewLimitTPerMPerS } = this.active;
    return {
      rasterUs: rfRasterUs,
      fieldT,
      ...((request.shortest || request.verse) && { peakLimitUt, gradientLimitMtPerM, slewLimitTPerMPerS }),
      ...request,
    };
  }
}

export const scanners = new Scanners();
