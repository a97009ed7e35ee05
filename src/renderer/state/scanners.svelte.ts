import examples from '../../../resources/scanners.json';
import { DEFAULT_SCANNER, type ScannerProfile } from '../../solver/model/scanner.ts';

class Scanners {
  profiles = $state.raw<ScannerProfile[]>([DEFAULT_SCANNER, ...examples]);
  activeIndex = $state(0);
  readonly active = $derived(this.profiles[this.activeIndex] ?? this.profiles[0]);
}

export const scanners = new Scanners();
