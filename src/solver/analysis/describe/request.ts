// States what simulation found as a request, so that an import can be measured like a design.
import { InputError } from '../../model/errors.ts';
import type { Figures } from '../../model/pulse.ts';
import { MAX_SAMPLES, type DesignRequest, type ProfileBand } from '../../model/request/schema.ts';
import { hasWholeGradient } from '../../model/request/shape.ts';
import type { Playable } from '../../model/simulator/playable.ts';
import { hzPerMm, significant, type Nucleus } from '../../model/units.ts';
import { MOST_RIPPLE, type FoundBand } from './bands.ts';
import type { Findings } from './examine.ts';
import { asSlices, asTable, type Layout } from './layout.ts';
import { middleOf } from './lobes.ts';
import { findPhase } from './phase.ts';
import { highest } from './survey.ts';

/** Without a gradient there is no thickness, and this only fills the field. */
const UNUSED_SLICE_MM = 5;

export interface Setting {
  nucleus: Nucleus;
  durationMs: number;
  /** The constant gradient, or the unit in which positions were surveyed. Absent without a gradient. */
  gradientMtPerM?: number;
  /** The flip that one of our own files was designed for. */
  flipDeg?: number;
  spectrum?: ProfileBand[];
}

export function mainBandOf(bands: FoundBand[]): FoundBand {
  const top = highest(bands.map(({ flip }) => flip));
  const distanceOf = ({ halfHeightHz }: FoundBand): number => Math.abs(middleOf(halfHeightHz));
  return bands.filter(({ flip }) => flip >= 0.9 * top).sort((p, q) => distanceOf(p) - distanceOf(q))[0];
}

export function layoutOf(findings: Findings, { durationMs, gradientMtPerM, spectrum }: Setting): Layout {
  const { type, bands, atCentre, stopRangeHz } = findings;
  const mayBeSlices = !atCentre && (bands.length === 1 || gradientMtPerM);
  const slices = mayBeSlices ? asSlices(type, bands, durationMs) : undefined;
  // A spectrum goes with slices, and not with a table.
  const strongest = spectrum && asSlices(type, [mainBandOf(bands)], durationMs);
  return slices ?? strongest ?? asTable(type, bands, durationMs, stopRangeHz);
}

function thicknessMm(bandwidthHz: number, gradientMtPerM: number, nucleus: Nucleus): number {
  const sliceMm = significant(bandwidthHz / hzPerMm(gradientMtPerM, nucleus), 12);
  if (sliceMm >= 0.01 && sliceMm <= 1000) return sliceMm;
  const problem = `A gradient of ${significant(gradientMtPerM)} mT/m makes the slice ${significant(sliceMm)} mm thick`;
  throw new InputError(
    `${problem}, outside 0.01 to 1000 mm. Check the duration and the gradient's unit, or leave the gradient out (--gradient-mt-per-m 0).`,
  );
}

export function requestOf(pulse: Playable, findings: Findings, layout: Layout, setting: Setting): DesignRequest {
  const { type, bands, stopRipple, atCentre } = findings;
  const { nucleus, durationMs, gradientMtPerM, spectrum } = setting;
  const { spacingHz, edges: _, ...geometry } = layout;
  const bandwidthHz = (1000 * layout.timeBandwidth) / durationMs;
  const sliceMm = gradientMtPerM ? thicknessMm(bandwidthHz, gradientMtPerM, nucleus) : UNUSED_SLICE_MM;
  const separationMm = Math.min(significant((sliceMm * spacingHz) / bandwidthHz, 6), 2000);
  return {
    type,
    phase: atCentre ? 'free' : findPhase(type, pulse, bands),
    method: 'slfrank',
    gradientShape: pulse.gradientScale ? 'verse' : gradientMtPerM ? 'constant' : 'none',
    ...geometry,
    ...(setting.flipDeg && !layout.profile && { flipDeg: setting.flipDeg }),
    passRipple: significant(highest(bands.map((band) => band.ripple)), 3, 'up'),
    stopRipple: significant(stopRipple, 3, 'up'),
    samples: Math.min(pulse.radians.re.length, MAX_SAMPLES),
    durationMs,
    rasterUs: pulse.dwellUs,
    nucleus,
    sliceMm,
    ...(spacingHz > 0 && { bands: { count: bands.length, separationMm } }),
    ...(spectrum && !layout.profile && { spectrum }),
  };
}

/** The request's limits become the measured figures, which also count phase, and frequencies far from the bands. */
export function withMeasuredLimits(request: DesignRequest, figures: Figures): DesignRequest {
  const raised = (limit: number, measured: number): number =>
    Math.min(Math.max(limit, significant(measured, 3, 'up')), MOST_RIPPLE);
  let band = 0;
  const profile = request.profile?.map((row) =>
    row.ripple ? { ...row, ripple: raised(row.ripple, figures.bands[band++].ripple) } : row,
  );
  const phaseToleranceDeg = Math.min(Math.max(significant(figures.phaseErrorDeg ?? 0, 3, 'up'), 0.05), 90);
  return {
    ...request,
    passRipple: raised(request.passRipple, figures.passRipple),
    stopRipple: raised(request.stopRipple, figures.stopRipple),
    ...(profile && { profile }),
    ...(hasWholeGradient(request) && { phaseToleranceDeg }),
  };
}
