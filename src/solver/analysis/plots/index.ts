export { simulateSpin, type BlochOptions, type Magnetization } from '../../model/simulator/bloch.ts';
export { pulseCurves } from './curves.ts';
export { b1Map, delayCurves, offResonanceCurves, relaxationCurves } from './imperfections.ts';
export { spectralMaps } from './spectral.ts';
export * from './options.ts';
export { playableOf, type Playable, type SimulatedPulse } from '../../model/simulator/playable.ts';
export { simulateSpins, type CayleyKlein, type Spins } from '../../model/simulator/spins.ts';
export type * from './plot-data.ts';
