// A search over patterns of switches, at a cost that does not depend on how many patterns there are.

export type Pattern = boolean[];

export interface Scored {
  pattern: Pattern;
  cost: number;
}

export interface Budget {
  seed: number;
  evaluations: number;
}

const byCost = (p: Scored, q: Scored): number => p.cost - q.cost;

/** Uniform on [0, 1): a Weyl sequence through an integer hash. */
function randomSource(seed: number): () => number {
  let state = Math.imul(seed, 0x2545f491);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function keyOf(pattern: Pattern): string {
  return pattern.map(Number).join('');
}

/** Each switch toggled, and each pair of unlike adjacent switches swapped. */
function neighboursOf(pattern: Pattern): Pattern[] {
  return pattern.flatMap((on, k) => {
    const toggled = pattern.with(k, !on);
    return pattern[k + 1] === !on ? [toggled, toggled.with(k + 1, on)] : [toggled];
  });
}

/**
 * Every pattern tried, cheapest first: all of them if the budget allows. Otherwise it takes self-avoiding walks from
 * random starts, always to the cheapest neighbour not yet visited, even uphill.
 */
export function rankPatterns(
  switches: number,
  costOf: (pattern: Pattern) => number,
  { seed, evaluations }: Budget,
  onFraction: (fraction: number) => void,
): Scored[] {
  const total = Math.min(2 ** switches, evaluations);
  const tried = new Map<string, Scored>();
  const score = (pattern: Pattern): Scored => {
    const key = keyOf(pattern);
    const known = tried.get(key);
    if (known) return known;
    if (tried.size % 128 === 0) onFraction(Math.min(1, tried.size / total));
    const scored = { pattern, cost: costOf(pattern) };
    tried.set(key, scored);
    return scored;
  };
  const visited = new Set<Scored>();
  const walkFrom = (start: Pattern): void => {
    let current: Scored | undefined = score(start);
    for (let step = 0; current && step < 2 * switches && tried.size < total; step++) {
      visited.add(current);
      const open: Scored[] = neighboursOf(current.pattern)
        .map(score)
        .filter((next) => !visited.has(next));
      current = open.sort(byCost).at(0);
    }
  };
  const patternOf = (isOn: (index: number) => boolean): Pattern => Array.from({ length: switches }, (_, k) => isOn(k));

  score(patternOf(() => false));
  if (total === 2 ** switches) {
    for (let bits = 1; bits < total; bits++) score(patternOf((k) => ((bits >> k) & 1) === 1));
  }
  const random = randomSource(seed);
  while (tried.size < total) walkFrom(patternOf(() => random() < 0.5));
  return [...tried.values()].sort(byCost);
}
