export { calibrateFlip } from './calibrate.ts';
export { characterise, type CharacteriseOptions } from './characterise.ts';
export type { RawWaveform } from './raw-waveform.ts';
export { matchPulse, type MatchGoal, type MatchResult } from './match.ts';
