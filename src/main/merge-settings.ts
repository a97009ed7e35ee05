// Three-way merges: a window says what it started from (`base`) and what it has (`mine`), and only the difference is
// applied to what is stored (`theirs`), which another window may have changed meanwhile.
import { isDeepStrictEqual as same } from 'node:util';
import { z } from 'zod';
import { scannerSchema } from '../solver/model/scanner.ts';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Field by field. Where both changed one value, the later change, mine, holds. */
function mergeFields(base: unknown, mine: unknown, theirs: unknown): unknown {
  if (same(base, mine)) return theirs;
  if (!isRecord(mine) || !isRecord(theirs)) return mine;
  const [before, after, stored] = [isRecord(base) ? base : {}, mine, theirs].map((it) => new Map(Object.entries(it)));
  const keys = [...new Set([...stored.keys(), ...after.keys()])];
  const merged = keys.map((key) => [key, mergeFields(before.get(key), after.get(key), stored.get(key))] as const);
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined));
}

/** A profile that this release cannot read is carried along as it is. */
const anyProfile = z.union([scannerSchema, z.looseObject({ name: z.string() })]);
const scannersShape = z.object({ profiles: z.array(anyProfile), activeIndex: z.number() });

type Profile = z.infer<typeof anyProfile>;
type Scanners = z.infer<typeof scannersShape>;

/** A profile is known by its name and, since names may repeat, by how many before it have that name. */
function byIdentity({ profiles }: Scanners): Map<string, Profile> {
  const namesakesBefore = (place: number): number =>
    profiles.slice(0, place).filter(({ name }) => name === profiles[place].name).length;
  return new Map(profiles.map((profile, place) => [`${namesakesBefore(place)} ${profile.name}`, profile]));
}

function unusedName(name: string, profiles: Profile[]): string {
  for (let number = 2; ; number++) {
    const candidate = `${name.slice(0, 74)} (${number})`;
    if (!profiles.some((profile) => profile.name === candidate)) return candidate;
  }
}

/** No one's work is lost: an edit outlives a deletion, and two new profiles of one name are both kept. */
function mergeScanners(base: Scanners, mine: Scanners, theirs: Scanners): Scanners {
  const [before, after, merged] = [base, mine, theirs].map(byIdentity);
  let active = mine.profiles.at(mine.activeIndex);
  for (const [identity, profile] of before) {
    if (!after.has(identity) && same(merged.get(identity), profile)) merged.delete(identity);
  }
  for (const [identity, profile] of after) {
    const [old, stored] = [before.get(identity), merged.get(identity)];
    if (!stored && same(old, profile) && profile !== active) continue;
    const isClash = !old && stored && !same(stored, profile);
    const kept = isClash
      ? { ...profile, name: unusedName(profile.name, [...merged.values(), ...mine.profiles]) }
      : (mergeFields(old, profile, stored ?? profile) as Profile);
    merged.set(isClash ? `new ${identity}` : identity, kept);
    if (profile === active) active = kept;
  }
  const profiles = [...merged.values()];
  return { profiles, activeIndex: active ? profiles.indexOf(active) : 0 };
}

export function mergeSetting(key: string, base: unknown, mine: unknown, theirs: unknown): unknown {
  if (theirs === null || same(base, theirs)) return mine;
  if (key !== 'scanners') return mergeFields(base, mine, theirs);
  const lists = z.array(scannersShape).safeParse([base, mine, theirs]).data;
  return lists ? mergeScanners(lists[0], lists[1], lists[2]) : mine;
}
