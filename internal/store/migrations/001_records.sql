-- Facts about the installation itself.
CREATE TABLE facts (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
);

CREATE TABLE sources (
    id       INTEGER PRIMARY KEY,
    name     TEXT NOT NULL UNIQUE,
    kind     TEXT NOT NULL,
    options  TEXT NOT NULL,            -- JSON: what the operator asked for
    progress TEXT NOT NULL DEFAULT '', -- JSON: where the next run starts
    last_run TEXT NOT NULL DEFAULT ''  -- JSON
);

-- The large columns come last, so that reading a header does not read them.
CREATE TABLE records (
    id          INTEGER PRIMARY KEY,
    name        TEXT    NOT NULL UNIQUE, -- the OAI identifier after "oai:DOMAIN:"
    source_id   INTEGER NOT NULL,
    sequence    INTEGER NOT NULL,
    datestamp   INTEGER NOT NULL,        -- Unix time
    deleted     INTEGER NOT NULL,
    format      TEXT    NOT NULL,
    type        TEXT    NOT NULL,
    branches    TEXT    NOT NULL,        -- separated by spaces
    digest      INTEGER NOT NULL,        -- of all that is published
    provenance  BLOB    NOT NULL,        -- see encoding.go
    description BLOB,                    -- see encoding.go
    text        BLOB,                    -- see compress.go
    original    BLOB                     -- see compress.go
);

-- Lists and counts of any set read this index alone until they have found their rows.
CREATE INDEX records_by_sequence ON records (sequence, source_id, deleted, format, type, branches);

-- The last sequence number given out in each second that had a change. Datestamps rise with the
-- sequence, so this small table turns a range of dates into a range of numbers.
CREATE TABLE clock (
    datestamp INTEGER PRIMARY KEY,
    sequence  INTEGER NOT NULL
);

-- Source records that are kept but not published: those that could not be mapped, and those that
-- were published once and are no longer selected.
CREATE TABLE set_aside (
    source_id  INTEGER NOT NULL,
    name       TEXT    NOT NULL,
    rejected   INTEGER NOT NULL,
    reason     TEXT    NOT NULL,
    provenance BLOB    NOT NULL,
    original   BLOB,
    PRIMARY KEY (source_id, name)
);

-- The records that a reconciling run has met so far.
CREATE TABLE sightings (
    source_id INTEGER NOT NULL,
    name      TEXT    NOT NULL,
    PRIMARY KEY (source_id, name)
);
