export { calibrateFlip } from './calibrate.ts';
export { characterise, type CharacteriseOptions } from './characterise.ts';
export type { RawWaveform } from './raw-waveform.ts';
export { describeInWords, type Wording } from './words.ts';
