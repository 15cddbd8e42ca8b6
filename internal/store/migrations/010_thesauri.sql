-- A thesaurus is the graph that was imported, with the edits since laid over it in order. So a new
-- import keeps the editors' work. The built-in one has edits, and no row here unless it is replaced.
CREATE TABLE thesauri (
    name     TEXT PRIMARY KEY,
    imported INTEGER NOT NULL, -- Unix time
    graph    BLOB    NOT NULL  -- see graph.go
);

CREATE TABLE thesaurus_edits (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    thesaurus TEXT    NOT NULL,
    made      INTEGER NOT NULL, -- Unix time
    editor    TEXT    NOT NULL,
    account   TEXT    NOT NULL, -- JSON: what was asked for, and what it did to the classifications
    removed   BLOB    NOT NULL, -- see graph.go
    added     BLOB    NOT NULL
);

-- Counts the changes to the two tables above, for whoever keeps the thesauri in memory.
INSERT INTO facts VALUES ('thesauri', '0');

-- What editors say that a record, or a part of an act, is about; or is not, whatever its source says.
CREATE TABLE classifications (
    target  TEXT    NOT NULL, -- "record:NAME", or an act with a path: "urn:nir:…~art3..5"
    concept TEXT    NOT NULL, -- a URI
    label   TEXT    NOT NULL, -- as it is published
    denied  INTEGER NOT NULL,
    PRIMARY KEY (target, concept)
) WITHOUT ROWID;

CREATE INDEX classifications_by_concept ON classifications (concept);

-- A record's rows of that table, which are published with it: see classification.go.
ALTER TABLE records ADD COLUMN classified BLOB;
