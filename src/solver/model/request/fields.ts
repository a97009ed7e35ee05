// Every request field as users meet it: in flags, forms and messages.
import { NUCLEI } from '../units.ts';
import { EFFORTS, FILTERS, GRADIENT_SHAPES, METHODS, PHASES, PULSE_TYPES, type RequestInput } from './schema.ts';

export interface Field {
  label: string;
  help: string;
  kind: 'number' | 'integer' | 'choice' | 'boolean' | 'structure';
  unit?: string;
  options?: readonly string[];
  /** A value that works, as JSON. */
  example: string;
}

const number = (label: string, unit: string | undefined, example: number, help: string): Field => {
  return { label, help, kind: 'number', unit, example: String(example) };
};
const choice = (label: string, options: readonly string[], help: string): Field => {
  return { label, help, kind: 'choice', options, example: JSON.stringify(options[0]) };
};
const structure = (label: string, example: unknown, help: string): Field => {
  return { label, help, kind: 'structure', example: JSON.stringify(example) };
};
const flag = (label: string, help: string): Field => ({ label, help, kind: 'boolean', example: 'true' });

export const FIELDS: Record<keyof RequestInput, Field> = {
  type: choice('Type', PULSE_TYPES, 'What the pulse does, which decides what its ripples bound.'),
  timeBandwidth: number(
    'Time-bandwidth product',
    undefined,
    8,
    'Bandwidth × duration. Higher gives a sharper slice for more energy.',
  ),
  phase: choice(
    'Phase',
    PHASES,
    'Linear can be rephased; minimum and maximum are sharper; quadratic and free lower the peak.',
  ),
  method: choice(
    'Method',
    METHODS,
    'slfrank finds the least energy. The others are classic and adiabatic pulses, to use or to compare with.',
  ),
  filter: choice('Filter', FILTERS, 'How classic SLR designs β.'),
  flipDeg: number(
    'Flip angle',
    '°',
    90,
    'The flip aimed at. Least energy settles at the low end of what the ripple allows.',
  ),
  passRipple: number(
    'Pass-band ripple',
    undefined,
    0.01,
    'Largest error inside the slice, as a fraction: 0.01 is 1 %.',
  ),
  stopRipple: number(
    'Stop-band ripple',
    undefined,
    0.01,
    'Largest effect outside the slice, as a fraction: 0.01 is 1 %.',
  ),
  transitionFraction: number(
    'Transition',
    undefined,
    0.25,
    'Width of each edge ÷ bandwidth. Unset, it is estimated, and widened if need be.',
  ),
  samples: {
    ...number('Hard pulses', undefined, 64, 'Samples in the design model. Unset, it suits the request.'),
    kind: 'integer',
  },
  durationMs: number('Duration', 'ms', 4, 'Length of the pulse. Peak B1 and energy both fall as it grows.'),
  rasterUs: number('Raster', 'µs', 4, 'How long the scanner holds each sample.'),
  nucleus: choice('Nucleus', NUCLEI, 'Sets the conversion from Hz to µT and mT/m.'),
  sliceMm: number('Slice thickness', 'mm', 5, 'Full width at half height. It sets the gradient.'),
  offsetHz: number('Offset', 'Hz', 0, 'Centre frequency of the slice or of the set of bands.'),
  offsetPpm: number('Chemical shift', 'ppm', -3.45, 'The offset in ppm; needs the field strength.'),
  fieldT: number('Field strength', 'T', 3, 'Converts ppm to Hz.'),
  flipToleranceDeg: number('Flip tolerance', '°', 1, 'Holds the flip within this of the aim across the pass band.'),
  isodelayFraction: number(
    'Isodelay',
    undefined,
    0.4,
    'Effective centre to end ÷ duration, for a linear-phase excitation.',
  ),
  peakLimitUt: number('Peak B1 limit', 'µT', 20, 'The design has the least energy that stays under this.'),
  bands: structure('Multiband', { count: 2, separationMm: 70 }, 'Several slices at once, centred on the offset.'),
  profile: structure(
    'Band table',
    [
      { fromHz: -100, toHz: 100, flipDeg: 30 },
      { fromHz: -540, toHz: -340, flipDeg: 0 },
    ],
    'Bands with their own range, flip, ripple and phase, in place of a slice. The rest is left free.',
  ),
  initialMagnetization: structure(
    'Initial magnetization',
    [0, 1, 0],
    'The direction to be turned, as it stands at the effective centre.',
  ),
  b1Range: structure('B1 range', { min: 0.85, max: 1.15 }, 'The limits hold at every B1 scale in this range.'),
  shortest: flag('Shortest pulse', 'Finds the least duration within the peak, gradient and energy limits.'),
  verse: flag('VERSE', 'Varies the gradient to shorten the pulse within the peak, gradient and slew limits.'),
  gradientLimitMtPerM: number('Gradient limit', 'mT/m', 40, 'Strongest slice gradient allowed.'),
  slewLimitTPerMPerS: number('Slew limit', 'T/m/s', 150, 'Fastest change of a varying gradient.'),
  energyLimitUt2Ms: number('Energy limit', 'µT²·ms', 200, 'Cap on the integral of B1².'),
  widthTolerance: number(
    'Thickness tolerance',
    undefined,
    0.01,
    'How far the thickness may be from the one asked for, as a fraction. 1 leaves it free, as the paper does.',
  ),
  gradientShape: choice(
    'Gradient',
    GRADIENT_SHAPES,
    'None selects by frequency alone. Optimised, flyback and bipolar design the gradient with the RF, ramps and rephaser included.',
  ),
  spectrum: structure(
    'Spectrum',
    [
      { fromHz: -50, toHz: 50, flipDeg: 30 },
      { fromHz: -490, toHz: -390, flipDeg: 0 },
    ],
    'The frequencies at which the slice must hold. A row of 0° is left alone at every position.',
  ),
  fovMm: number(
    'Field of view',
    'mm',
    400,
    'The stop band reaches half of this on either side. Under a designed gradient it ends there.',
  ),
  phaseToleranceDeg: number(
    'Phase tolerance',
    '°',
    3,
    'Under a designed gradient, how far a linear phase may stray from its mean across a band.',
  ),
  stimulationLimit: number(
    'Stimulation limit',
    undefined,
    0.8,
    'Highest share of the nerve stimulation threshold: 0.8 is normal operation.',
  ),
  nerveModel: structure(
    'Nerve constants',
    { chronaxieUs: 334, rheobaseTPerS: 23.4, alphaM: 0.333 },
    "The gradient coil's constants for nerve stimulation. Unset, they are an MR750's.",
  ),
  effort: choice('Effort', EFFORTS, 'How many starts and steps a design of RF and gradient together may take.'),
  familyOrder: number('Order', undefined, 4, 'The n of HSn or WURST-n. Unset, the order of least energy is taken.'),
  refocusedBy: structure(
    'Refocused by',
    { type: 'refocusing', phase: 'free', timeBandwidth: 4, durationMs: 2 },
    "For an excitation: the refocusing pulse whose phase it cancels, so that the pair's echo is flat.",
  ),
};
