// A Pulseq sequence in plain units. Events are held by their blocks; numbering them is the writer's job.

export const RF_USES = [
  'excitation',
  'refocusing',
  'inversion',
  'saturation',
  'preparation',
  'other',
  'undefined',
] as const;

/** B1 = amplitudeHz · magnitude · exp(i(2π·phaseCycles + phaseRad + 2π·frequencyHz·t)), right-handed. */
export interface RfEvent {
  amplitudeHz: number;
  magnitude: Float64Array;
  phaseCycles: Float64Array;
  /** Sample times in RF rasters, joined by straight lines. Without them, each sample is held for one raster. */
  times?: Float64Array;
  delayUs: number;
  /** From the start of the shape to its effective centre. Files before version 1.5 hold none. */
  centreUs?: number;
  frequencyHz: number;
  frequencyPpm?: number;
  phaseRad: number;
  use: (typeof RF_USES)[number];
}

export interface Trapezoid {
  kind: 'trapezoid';
  amplitudeHzPerM: number;
  riseUs: number;
  flatUs: number;
  fallUs: number;
  delayUs: number;
}

export interface ShapedGradient {
  kind: 'shaped';
  amplitudeHzPerM: number;
  shape: Float64Array;
  /** Sample times in gradient rasters. Without them, sample n lies at n + ½. */
  times?: Float64Array;
  /** The values at the event's two edges. Files before version 1.5 hold none. */
  firstHzPerM?: number;
  lastHzPerM?: number;
  delayUs: number;
}

export type Gradient = Trapezoid | ShapedGradient;

/** Sample n is taken at delayUs + (n + ½)·dwellUs. */
export interface Adc {
  samples: number;
  dwellUs: number;
  delayUs: number;
  frequencyHz: number;
  phaseRad: number;
}

export interface Label {
  /** Such as `TRID` or `LIN`. */
  name: string;
  value: number;
  /** Adds to the counter instead of setting it. */
  increment?: boolean;
}

export interface Block {
  durationUs: number;
  rf?: RfEvent;
  gx?: Gradient;
  gy?: Gradient;
  gz?: Gradient;
  adc?: Adc;
  labels?: Label[];
}

export interface Rasters {
  gradientUs: number;
  rfUs: number;
  adcUs: number;
  blockUs: number;
}

/** The definition that holds each raster, in seconds. */
export const RASTER_KEYS: Record<keyof Rasters, string> = {
  adcUs: 'AdcRasterTime',
  blockUs: 'BlockDurationRaster',
  gradientUs: 'GradientRasterTime',
  rfUs: 'RadiofrequencyRasterTime',
};

export interface Sequence {
  /** Major and minor: `1.4` and `1.5` can be written, and `1.2` and `1.3` read too. */
  version: string;
  rasters: Rasters;
  /** Other than the rasters and the total duration, such as `Name` and `FOV`. */
  definitions: Record<string, string>;
  /** The comment lines at the top of the file. */
  comments: string[];
  blocks: Block[];
}
