import type { Waveform } from '../../solver/model/pulse.ts';
import type { Format, NamedBytes, Outgoing } from '../format.ts';
import { interpret } from '../import/interpret.ts';
import { playedSamples } from '../import/played.ts';

/** As a share of the peak: a weak pulse in a TOPPE module has few levels. */
const COARSEST_STEP = 0.1;

/** What the bytes play, by the reader that imports use. Throws rather than offer files with the wrong amplitude. */
export function readBack(format: Format, [file, ...partners]: NamedBytes[], written: Outgoing): Waveform {
  // Bare GE samples of a fast modulation can look like the other byte order.
  const incoming = format.read(file, partners, { byteOrder: 'big' })[0].decode();
  const reading = interpret({ file, partners, format }, incoming, {});
  const { dwellUs, peakHz } = reading;
  if (!dwellUs || !peakHz || !incoming.stamp || Math.abs(peakHz / written.stamp.peakHz - 1) > COARSEST_STEP) {
    throw new Error(`${file.name} does not read back as it was written.`);
  }
  // Pulseq may hold each sample as several of its own raster.
  const samples = playedSamples(reading, dwellUs, peakHz, Math.round(written.dwellUs / dwellUs));
  return { ...samples, isodelayMs: incoming.stamp.isodelayUs / 1000 };
}
