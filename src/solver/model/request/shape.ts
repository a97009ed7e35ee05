// What kind of gradient a request has.
import { isClosedForm, modulatesGradient } from './closed-forms.ts';
import type { GradientShape, RequestInput } from './schema.ts';

type Shaped = Pick<RequestInput, 'gradientShape' | 'verse' | 'offsetPpm' | 'profile' | 'bands' | 'method'>;

export const DEFAULT_FOV_MM = 400;
export const DEFAULT_PHASE_TOLERANCE_DEG = 3;

/** Unless the request says otherwise, a closed form and a pulse that is placed in ppm select by frequency alone. */
export function gradientShapeOf({ gradientShape, verse, offsetPpm, profile, bands, method }: Shaped): GradientShape {
  if (verse) return 'verse';
  if (isClosedForm({ method })) return gradientShape ?? (modulatesGradient({ method }) ? 'constant' : 'none');
  const inPpm = (Boolean(offsetPpm) && !bands) || profile?.some(({ fromPpm }) => fromPpm !== undefined);
  return gradientShape ?? (inPpm ? 'none' : 'constant');
}

export function isSelective(request: Shaped): boolean {
  return gradientShapeOf(request) !== 'none';
}

/** Whether the gradient is designed with the RF. It then starts and ends at 0, and an excitation ends rephased. */
export function hasWholeGradient({ gradientShape }: Pick<RequestInput, 'gradientShape'>): boolean {
  return gradientShape === 'optimised' || gradientShape === 'flyback' || gradientShape === 'bipolar';
}

/** Whether the stop band ends at the field of view. Otherwise it runs to the raster's Nyquist frequency. */
export function endsAtFov(request: Pick<RequestInput, 'gradientShape' | 'spectrum'>): boolean {
  return hasWholeGradient(request) || request.spectrum !== undefined;
}
