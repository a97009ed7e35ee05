import { budgetOf } from '../../protocol/budget.ts';
import type { ProtocolSummary } from '../../protocol/library-wording.ts';
import { membersOf, protocolId, type Protocol } from '../../protocol/protocol.ts';
import { InputError } from '../../solver/model/errors.ts';
import { VERSION } from '../version.ts';
import type { Labels, ProtocolEntry, Query } from './entry.ts';
import { distinctTags, joinedLabels, type Store } from './labels.ts';
import { NoSuchEntry, type Rows } from './rows.ts';
import { searchTextOf } from './search-text.ts';
import { binCondition, whereOf, wordConditions } from './search.ts';
import { packed, unpacked } from './stored.ts';

type Row = Omit<ProtocolEntry, 'tags' | 'summary'> & Record<'tags' | 'summary', string>;

const SELECT = 'SELECT id, protocolId, name, notes, tags, createdAt, binnedAt, appVersion, summary FROM protocols';

const entryOf = (row: Row): ProtocolEntry => ({
  ...row,
  tags: JSON.parse(row.tags) as string[],
  summary: JSON.parse(row.summary) as ProtocolSummary,
});

function summaryOf(protocol: Protocol): ProtocolSummary {
  const { flipsDeg, echoSpacingMs, trMs, slices } = protocol;
  const { energyUt2Ms, b1RmsUt } = budgetOf(protocol);
  const pulseIds = membersOf(protocol).map(({ pulse }) => pulse.id);
  return { pulseIds, echoes: flipsDeg.length, echoSpacingMs, trMs, slices, energyUt2Ms, b1RmsUt };
}

/** The saved protocols. Each holds its pulses whole, so deleting a pulse's own entry never breaks one. */
export class Protocols implements Store<ProtocolEntry> {
  readonly #rows: Rows;

  constructor(rows: Rows) {
    this.#rows = rows;
  }

  /** Newest first. */
  list({ search, tag = [], bin }: Pick<Query, 'search' | 'tag' | 'bin'> = {}): ProtocolEntry[] {
    const hasTag = 'EXISTS (SELECT 1 FROM json_each(tags) WHERE value = ? COLLATE NOCASE)';
    const tagged = tag.map((each): [string, string] => [hasTag, each]);
    const { where, values } = whereOf([binCondition(bin), ...wordConditions(search), ...tagged]);
    const sql = `${SELECT} ${where} ORDER BY createdAt DESC, number DESC`;
    return this.#rows.read(() => this.#rows.database.prepare<unknown[], Row>(sql).all(values).map(entryOf));
  }

  entry(id: string): ProtocolEntry {
    const row = this.#rows.read(() => this.#rows.sql<Row>(`${SELECT} WHERE id = ?`).get(id));
    if (!row) throw new NoSuchEntry(`The library has no protocol "${id}". "slfrank library list" shows the ids.`);
    return entryOf(row);
  }

  /** The protocol comes back under the entry's present name. */
  get(id: string): { entry: ProtocolEntry; protocol: Protocol } {
    return this.#rows.read(() => {
      const entry = this.entry(id);
      const file = this.#rows.sql<Buffer>('SELECT file FROM protocols WHERE id = ?').pluck().get(id) as Buffer;
      return { entry, protocol: { ...unpacked<Protocol>(file), name: entry.name } };
    });
  }

  /**
   * Saving it again under the same name returns its entry. The entry that it `replaces` hands on its notes and tags,
   * and goes to the bin.
   */
  save(protocol: Protocol, { replaces, ...labels }: Labels & { replaces?: string } = {}): ProtocolEntry {
    const [name, contentId] = [labels.name ?? protocol.name, protocolId(protocol)];
    const rows = this.#rows;
    return rows.write(() => {
      const same = rows.sql<string>('SELECT id FROM protocols WHERE protocolId = ? AND name = ? AND binnedAt IS NULL');
      let id = same.pluck().get(contentId, name);
      if (id === undefined) {
        id = rows.freeId('protocols', contentId);
        rows.add('protocols', {
          ...{ id, protocolId: contentId, createdAt: new Date().toISOString(), appVersion: VERSION },
          ...{ name, notes: '', tags: '[]', searchText: '' },
          ...{ summary: JSON.stringify(summaryOf(protocol)), file: packed(protocol) },
        });
      }
      const isReplacing = replaces !== id && rows.sql('SELECT 1 FROM protocols WHERE id = ?').get(replaces ?? null);
      if (replaces && isReplacing) this.relabel(id, joinedLabels(this.entry(id), this.setBinned(replaces, true)));
      return this.relabel(id, { name, ...joinedLabels(this.entry(id), labels) });
    });
  }

  relabel(id: string, labels: Labels): ProtocolEntry {
    return this.#rows.write(() => {
      const entry = this.entry(id);
      const { name = entry.name, notes = entry.notes, tags = entry.tags } = labels;
      this.#rows
        .sql('UPDATE protocols SET name = ?, notes = ?, tags = ?, searchText = ? WHERE id = ?')
        .run(name, notes, JSON.stringify(distinctTags(tags)), searchTextOf(name, notes, ...tags), id);
      return this.entry(id);
    });
  }

  setBinned(id: string, binned: boolean): ProtocolEntry {
    return this.#rows.write(() => {
      const binnedAt = binned ? new Date().toISOString() : null;
      this.#rows.sql('UPDATE protocols SET binnedAt = ? WHERE id = ?').run(binnedAt, id);
      return this.entry(id);
    });
  }

  purge(id: string): ProtocolEntry {
    return this.#rows.write(() => {
      const entry = this.entry(id);
      if (!entry.binnedAt) throw new InputError(`"${entry.name}" is not in the bin. Move it there first.`);
      this.#rows.sql('DELETE FROM protocols WHERE id = ?').run(id);
      return entry;
    });
  }
}
