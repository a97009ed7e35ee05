// A file seldom says whether it holds k-space, or which way its axis and phase run. Each possibility is fitted.
import { InputError } from '../solver/model/errors.ts';
import { fitProfile, type Fit, type Profile } from './fit.ts';
import { centredTransform, conjugate, type Line } from './line.ts';
import type { Measurement } from './measurement.ts';
import type { Domain } from './options.ts';
import type { ProfileModel } from './prediction.ts';
import { positionsMm } from './readout.ts';

export interface Interpretation {
  domain: Domain;
  mirrored: boolean;
  conjugated: boolean;
  /** The reference and the prepared scan have changed places. */
  swapped: boolean;
  profile: Profile;
  fit: Fit;
}

function mapLines(profile: Profile, change: (line: Line) => Line): Profile {
  return { ...profile, line: change(profile.line), reference: profile.reference && change(profile.reference) };
}

function reversed(profile: Profile, sign: 1 | -1): Profile {
  const positions = profile.positionsMm.map((mm) => sign * mm).reverse();
  return { ...mapLines(profile, (line) => line.toReversed()), positionsMm: positions };
}

function profileIn(domain: Domain, measurement: Measurement, fovMm: number): Profile {
  const { line, reference } = measurement;
  const grid = positionsMm({ fovMm, points: line.length });
  const goesNegative = reference !== undefined && line.some(([re]) => re < 0);
  const profile = { line, reference, positionsMm: grid, hasPhase: measurement.hasPhase || goesNegative };
  if (domain === 'k-space') return mapLines(profile, (each) => centredTransform(each, 1));
  const placed = { ...profile, positionsMm: measurement.positionsMm ?? grid };
  return placed.positionsMm[1] > placed.positionsMm[0] ? placed : reversed(placed, 1);
}

/** The profile as it came, and with what else may be the wrong way round in it. */
function readingsOf(profile: Profile): Pick<Interpretation, 'profile' | 'conjugated' | 'swapped'>[] {
  const { line, reference, hasPhase } = profile;
  const plain = { profile, conjugated: false, swapped: false };
  if (reference) return [plain, { ...plain, profile: { ...profile, line: reference, reference: line }, swapped: true }];
  return hasPhase
    ? [plain, { ...plain, profile: { ...profile, line: line.map(conjugate) }, conjugated: true }]
    : [plain];
}

function domainsOf({ domain, hasPhase }: Measurement, asked?: Domain): Domain[] {
  const known = asked ?? domain;
  if (known === 'k-space' && !hasPhase) {
    throw new InputError('A k-space line needs its phase. Save real and imaginary parts.', { field: 'domain' });
  }
  return known ? [known] : hasPhase ? ['k-space', 'profile'] : ['profile'];
}

export function bestInterpretation(
  measurement: Measurement,
  model: ProfileModel,
  { fovMm, sliceMm, domain: asked }: { fovMm: number; sliceMm: number; domain?: Domain },
): Interpretation {
  const candidates = domainsOf(measurement, asked).flatMap((domain) => {
    const plain = profileIn(domain, measurement, fovMm);
    return [false, true].flatMap((mirrored) =>
      readingsOf(mirrored ? reversed(plain, -1) : plain).map((reading) => {
        return { domain, mirrored, ...reading, fit: fitProfile(reading.profile, model, sliceMm) };
      }),
    );
  });
  // Symmetric pulses fit several ways. The data are left as they came unless a change clearly helps.
  const score = ({ mirrored, conjugated, swapped, fit }: Interpretation): number =>
    (fit.misfit + 1e-6) *
    (mirrored ? 1.3 : 1) *
    (conjugated || swapped ? 1.2 : 1) *
    (Math.abs(fit.shiftMm) > sliceMm ? 2 : 1);
  return candidates.reduce((best, candidate) => (score(candidate) < score(best) ? candidate : best));
}
