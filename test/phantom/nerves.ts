// Schulte and Noeske's integral, summed directly. It shares no code with the app's recursive filter.
const MR750 = { chronaxieUs: 334, rheobaseTPerS: 23.4, alphaM: 0.333 };

/** The largest share of the threshold, for one list of samples in mT/m for each axis. */
export function peakStimulation(axes: number[][], dwellUs: number, { chronaxieUs, rheobaseTPerS, alphaM } = MR750) {
  const lost = (steps: number) => chronaxieUs / (chronaxieUs + steps * dwellUs);
  const squares = axes[0].map(() => 0);
  for (const values of axes) {
    const slews = values.map((value, j) => (1000 * (value - (values[j - 1] ?? 0))) / dwellUs);
    const moving = slews.flatMap((slew, j) => (slew === 0 ? [] : j));
    slews.forEach((_, now) => {
      let sum = 0;
      for (const j of moving) if (j <= now) sum += slews[j] * (lost(now - j) - lost(now - j + 1));
      squares[now] += ((sum * alphaM) / rheobaseTPerS) ** 2;
    });
  }
  return Math.sqrt(squares.reduce((top, square) => Math.max(top, square)));
}
