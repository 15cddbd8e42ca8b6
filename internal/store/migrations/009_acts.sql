-- The acts whose texts have been imported, under the identifier that their citations resolve to.
CREATE TABLE acts (
    id   TEXT PRIMARY KEY,
    card TEXT NOT NULL -- JSON: names and dates
) WITHOUT ROWID;

-- The files that an act was read from. All else about it, but for editors' links, follows from them.
CREATE TABLE act_files (
    act    TEXT NOT NULL,
    key    TEXT NOT NULL,
    head   TEXT NOT NULL, -- JSON: how it was read, and what it says of the act
    tree   BLOB NOT NULL, -- JSON, compressed
    source BLOB NOT NULL, -- compressed
    PRIMARY KEY (act, key)
);

-- Clauses are paths, and targets identifiers, by printed number. A target need not have been imported.
CREATE TABLE act_citations (
    act    TEXT    NOT NULL,
    place  INTEGER NOT NULL,
    clause TEXT    NOT NULL,
    words  TEXT    NOT NULL,
    target TEXT    NOT NULL,
    PRIMARY KEY (act, place)
) WITHOUT ROWID;

CREATE INDEX act_citations_by_target ON act_citations (target);

CREATE TABLE act_changes (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    act     TEXT    NOT NULL,
    clause  TEXT    NOT NULL,
    target  TEXT    NOT NULL, -- the whole act; its provisions are in the change
    by_hand INTEGER NOT NULL,
    change  TEXT    NOT NULL  -- JSON
);

CREATE INDEX act_changes_by_clause ON act_changes (act, clause, by_hand);
CREATE INDEX act_changes_by_target ON act_changes (target);
