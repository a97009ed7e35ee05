import type { Entry, EntryDetails, EntryFigures, ProtocolEntry, Query } from '../../main/library/entry.ts';
import { answer, api } from '../api/client.ts';
import { Job } from '../api/job.svelte.ts';
import { figureRows, type FigureFormat } from '../figures/rows.ts';
import { scaled } from '../numbers.ts';
import type { NamedPulse } from '../state/named-pulse.ts';

export const PAGE_SIZE = 50;

export type SortKey = NonNullable<Query['sort']>;
export type EntryFigure = FigureFormat & { key: keyof EntryFigures; label: string; unit: string };

const LISTED = [
  ...(['energyUt2Ms', 'peakUt', 'centreFlipDeg', 'thicknessMm', 'passRipple', 'stopRipple'] as const),
  ...([
    'transitionHz',
    'bandwidthHz',
    'durationMs',
    'isodelayMs',
    'phaseErrorDeg',
    'rmsUt',
    'peakHz',
    'gradientMtPerM',
    'rephasingAreaMtMsPerM',
  ] as const),
];

/** Every figure that the library can sort and filter by. */
export const ENTRY_FIGURES: EntryFigure[] = [
  ...LISTED.map((key) => ({ ...figureRows(key)[0], key })),
  { key: 'timeBandwidth', label: 'TBW', unit: '' },
  { key: 'sliceMm', label: 'Slice asked for', unit: 'mm' },
  { key: 'offsetHz', label: 'Offset', unit: 'Hz' },
];

/** Pulses and protocols each have ids of their own. */
export type Kind = 'pulses' | 'protocols';

interface Page {
  entries: Entry[];
  total: number;
  protocols: ProtocolEntry[];
  tags: string[];
}

type Filters = Pick<Query, 'search' | 'type' | 'phase' | 'method' | 'nucleus' | 'status'> & { tag?: string };

export const entryRoute = api.library[':id'];

export const loadEntry = (id: string): Promise<EntryDetails> => answer(entryRoute.$get({ param: { id } }));

export function namedPulseOf({ entry, pulse }: EntryDetails): NamedPulse {
  return { name: entry.name, pulse, entryId: entry.id, parentId: entry.parentId ?? undefined };
}

/** What the library view is showing. It is kept while other views are open. */
class Shelf {
  place = $state<'library' | 'bin'>('library');
  filters = $state<Filters>({});
  /** In the unit shown. */
  range = $state<{ key?: keyof EntryFigures; min?: number; max?: number }>({});
  sort = $state<SortKey>('createdAt');
  descending = $state(true);
  /** Both, unless one is chosen. */
  kind = $state<Kind>();
  /** The entry in the panel. */
  selected = $state.raw<{ kind: Kind; id: string }>();
  /** Counts changes to the library, so that what shows it loads again. */
  revision = $state(0);
  readonly job = new Job<Page>('Searching');

  readonly #query = $derived.by(() => {
    const { key, min, max } = this.range;
    const factor = 1 / (ENTRY_FIGURES.find((figure) => figure.key === key)?.scale ?? 1);
    const range = key && `${key}:${scaled(min, factor) ?? ''}:${scaled(max, factor) ?? ''}`;
    const order = this.descending ? ('desc' as const) : ('asc' as const);
    return { ...this.filters, range, sort: this.sort, order, bin: String(this.place === 'bin') };
  });
  /** Goes back to the first page whenever the query changes. */
  offset = $derived(this.#query && 0);
  readonly isFiltered = $derived([...Object.values(this.filters), this.range.key, this.kind].some(Boolean));
  /** Protocols come with the first page, unless a filter asks for something that only pulses have. */
  readonly #listsProtocols = $derived.by(() => {
    const { search, tag, ...ofPulses } = this.filters;
    return this.kind ? this.kind === 'protocols' : ![...Object.values(ofPulses), this.range.key].some(Boolean);
  });

  /** The body of an effect that keeps the listing current. */
  readonly list = (): (() => void) => {
    const query = { ...this.#query, limit: String(PAGE_SIZE), offset: String(this.offset) };
    const { search, tag, bin } = query;
    const [listsPulses, listsProtocols] = [this.kind !== 'protocols', this.#listsProtocols];
    void this.revision;
    return this.job.track(async ({ signal }) => {
      const [page, protocols, tags] = await Promise.all([
        listsPulses ? answer(api.library.$get({ query }, { init: { signal } })) : { entries: [], total: 0 },
        listsProtocols ? answer(api.protocols.$get({ query: { search, tag, bin } })) : [],
        answer(api.library.tags.$get()),
      ]);
      if (page.entries.length === 0 && this.offset > 0) this.offset -= PAGE_SIZE;
      return { ...page, protocols, tags: tags.map((each) => each.tag) };
    });
  };

  /** The ids of the pulses that match, on every page. */
  matchingPulses(): Promise<string[]> {
    return answer(api.library.ids.$get({ query: this.#query }));
  }

  sortBy(key: SortKey): void {
    this.descending = key === this.sort ? !this.descending : key === 'createdAt';
    this.sort = key;
  }

  clearFilters(): void {
    this.filters = {};
    this.range = {};
    this.kind = undefined;
  }

  readonly changed = (): void => void this.revision++;
}

export const shelf = new Shelf();
