// A train that is repeated every TR, at the slice's centre. Between trains, all but Mz is spoiled.
import { rotated, turned, type Rotation } from '../../model/simulator/response.ts';
import { echoPathways, halfSpacingOf } from './pathways.ts';
import { preparedMz, recovered } from './preparations.ts';
import { centredRotations, scaledRotations } from './rotations.ts';
import { spinsAcross } from './slice.ts';
import { cpmgPhaseRad, refocusingAsPlayed, type EchoTrain } from './train.ts';

/** |Mxy| at each echo. Nothing if the TR is shorter than the train with its preparations. */
export function steadyEchoes(train: EchoTrain, trMs: number): number[] | undefined {
  const { preparations, excitation, flipsDeg, echoSpacingMs, t1Ms } = train;
  const leadMs = Math.max(0, ...preparations.map((each) => each.leadMs));
  const restMs = trMs - leadMs - (flipsDeg.length - 0.5) * echoSpacingMs;
  if (restMs < echoSpacingMs / 2) return undefined;

  const refocusing = refocusingAsPlayed(train);
  const { mm, hz } = spinsAcross(excitation, refocusing);
  const centre = { mm: [mm[mm.length >> 1]], hz };
  const [[ar, ai, br, bi]] = centredRotations(excitation, centre);
  const exciting: Rotation = [ar, ai, ...turned([br, bi], -cpmgPhaseRad(train))];
  const scales = flipsDeg.map((flipDeg) => flipDeg / refocusing.request.flipDeg);
  const pulses = scaledRotations(refocusing, centre, scales).map(([rotation]) => rotation);
  const play = (mz: number, kept: number): ReturnType<typeof echoPathways> =>
    echoPathways(rotated(exciting, [0, 0, mz]), pulses, halfSpacingOf(train), kept);

  // One TR takes Mz to a·Mz + b, whose fixed point is b ÷ (1 − a).
  const next = (mz: number): number =>
    preparedMz(preparations, t1Ms, centre, recovered(play(mz, 1).lastMz, restMs, t1Ms))[0];
  const [b, sum] = [next(0), next(1)];
  const { echoes } = play(b / Math.max(1 - (sum - b), Number.EPSILON), 0);
  return flipsDeg.map((_, echo) => Math.hypot(echoes[2 * echo], echoes[2 * echo + 1]));
}
