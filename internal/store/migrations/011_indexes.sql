-- How the back-of-book indexes of a publication are made.
CREATE TABLE index_profiles (
    name    TEXT PRIMARY KEY,
    profile TEXT NOT NULL -- JSON, with the rules
);

-- The latest indexes that were made, and those that are waiting to be.
CREATE TABLE index_editions (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    ordered   INTEGER NOT NULL, -- Unix time
    title     TEXT    NOT NULL,
    profile   TEXT    NOT NULL,
    selection TEXT    NOT NULL, -- JSON: what is indexed
    state     TEXT    NOT NULL,
    error     TEXT    NOT NULL DEFAULT '',
    result    BLOB              -- JSON, compressed
);
