import type { CharacteriseOptions } from '../../solver/analysis/describe/index.ts';
import { MAX_PROFILE_BANDS, type ProfileBand } from '../../solver/model/request/schema.ts';
import type { Incoming } from '../format.ts';

type Stated = Pick<
  CharacteriseOptions,
  'flipDeg' | 'isodelayMs' | 'trailingAreaMtMsPerM' | 'gradientShape' | 'fovMm' | 'spectrum'
>;

function rowsOf(text?: string): ProfileBand[] | undefined {
  const values = text?.split('_').map(Number) ?? [];
  const rows = Array.from({ length: values.length / 3 }, (_, k) => {
    const [fromHz, toHz, flipDeg] = values.slice(3 * k);
    return { fromHz, toHz, flipDeg };
  });
  const isSound = rows.every(
    ({ fromHz, toHz, flipDeg }) => -1e6 < fromHz && fromHz <= toHz && toHz < 1e6 && flipDeg >= 0 && flipDeg <= 180,
  );
  return isSound && rows.length > 0 && rows.length <= MAX_PROFILE_BANDS ? rows : undefined;
}

/** What a file says of its pulse, once that is played `stretch` times as long. Flip and timing hold only at its own peak. */
export function statedIn({ stamp, spectrum: own }: Incoming, stretch: number, peakHz?: number): Stated {
  const spectrum = (own ?? rowsOf(stamp?.spectrumHz))?.map(({ fromHz = 0, toHz = 0, flipDeg }) => ({
    fromHz: fromHz / stretch,
    toHz: toHz / stretch,
    flipDeg,
  }));
  if (!stamp) return { spectrum };
  const { flipDeg, isodelayUs, trailingAreaMtMsPerM, gradientShape, fovMm } = stamp;
  const asWritten = peakHz !== undefined && Math.abs((peakHz * stretch) / stamp.peakHz - 1) < 0.01;
  return {
    spectrum,
    gradientShape,
    fovMm: fovMm && Math.min(Math.max(fovMm, 1), 2000),
    ...(asWritten && { isodelayMs: (isodelayUs * stretch) / 1000, trailingAreaMtMsPerM }),
    ...(asWritten && flipDeg >= 1 && flipDeg <= 180 && { flipDeg }),
  };
}
