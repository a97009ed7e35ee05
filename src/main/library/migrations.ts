/** Step i takes a library from schema version i to i + 1. Add steps at the end; never edit a released one. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE entries (
    number INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    pulseId TEXT NOT NULL,
    createdAt TEXT NOT NULL,
    binnedAt TEXT,
    type TEXT NOT NULL, phase TEXT NOT NULL, method TEXT NOT NULL, nucleus TEXT NOT NULL, status TEXT NOT NULL,
    timeBandwidth REAL, sliceMm REAL, offsetHz REAL, centreFlipDeg REAL, durationMs REAL, passRipple REAL,
    stopRipple REAL, transitionHz REAL, bandwidthHz REAL, isodelayMs REAL, phaseErrorDeg REAL, peakHz REAL,
    peakUt REAL, rmsUt REAL, energyUt2Ms REAL, gradientMtPerM REAL, rephasingAreaMtMsPerM REAL,
    name TEXT NOT NULL COLLATE NOCASE,
    searchText TEXT NOT NULL,
    notes TEXT NOT NULL,
    parentId TEXT,
    appVersion TEXT NOT NULL
  ) STRICT;
  CREATE INDEX entriesByPulse ON entries (pulseId);

  -- Apart from the entries, so that a search reads no waveform. The file is the pulse's JSON, gzipped.
  CREATE TABLE pulses (
    entry INTEGER PRIMARY KEY REFERENCES entries ON DELETE CASCADE,
    thumbnail TEXT NOT NULL,
    file BLOB NOT NULL
  ) STRICT;
  CREATE TRIGGER pulsesNeverChange BEFORE UPDATE OF file ON pulses
    BEGIN SELECT RAISE(ABORT, 'A saved pulse never changes.'); END;

  CREATE TABLE tags (
    entry INTEGER NOT NULL REFERENCES entries ON DELETE CASCADE,
    tag TEXT NOT NULL COLLATE NOCASE,
    PRIMARY KEY (entry, tag)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX tagsByName ON tags (tag);

  -- By pulse, not by entry: a pulse may be exported first and saved afterwards.
  CREATE TABLE exports (
    number INTEGER PRIMARY KEY,
    pulseId TEXT NOT NULL,
    createdAt TEXT NOT NULL,
    appVersion TEXT NOT NULL,
    format TEXT NOT NULL,
    settings TEXT NOT NULL,
    files TEXT NOT NULL
  ) STRICT;
  CREATE INDEX exportsByPulse ON exports (pulseId);

  CREATE TABLE measurements (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    entry INTEGER NOT NULL REFERENCES entries ON DELETE CASCADE,
    createdAt TEXT NOT NULL,
    name TEXT NOT NULL,
    data TEXT NOT NULL
  ) STRICT;
  CREATE INDEX measurementsByEntry ON measurements (entry);
  `,
  `
  ALTER TABLE entries ADD COLUMN thicknessMm REAL;
  -- Whether simulation corrected the figures in the pulse's file. NULL until it has been run, which can take minutes
  -- for a large library and so is no part of this step.
  ALTER TABLE entries ADD COLUMN corrected INTEGER;
  CREATE INDEX entriesToMeasure ON entries (id) WHERE corrected IS NULL;
  CREATE INDEX entriesByDate ON entries (createdAt);
  UPDATE entries SET searchText = searchTextOf(name, notes,
    (SELECT coalesce(group_concat(tag, char(10)), '') FROM tags WHERE entry = number), type, phase, method, status);

  -- Tags and summary are JSON. The file is the protocol's JSON with its pulses, gzipped.
  CREATE TABLE protocols (
    number INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    protocolId TEXT NOT NULL,
    createdAt TEXT NOT NULL,
    binnedAt TEXT,
    name TEXT NOT NULL COLLATE NOCASE,
    searchText TEXT NOT NULL,
    notes TEXT NOT NULL,
    tags TEXT NOT NULL,
    appVersion TEXT NOT NULL,
    summary TEXT NOT NULL,
    file BLOB NOT NULL
  ) STRICT;
  CREATE INDEX protocolsByContent ON protocols (protocolId);
  `,
];
