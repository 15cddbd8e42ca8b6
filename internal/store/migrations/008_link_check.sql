-- The web addresses in the records, and what the link check has found at each. Times are Unix times.
CREATE TABLE addresses (
    url      TEXT PRIMARY KEY,
    host     TEXT    NOT NULL,
    record   TEXT    NOT NULL,           -- the name of one that has it
    listed   INTEGER NOT NULL,           -- the start of the last check that found it in a record
    checked  INTEGER NOT NULL DEFAULT 0,
    failures INTEGER NOT NULL DEFAULT 0, -- in a row
    since    INTEGER NOT NULL DEFAULT 0, -- the first of those
    cause    TEXT    NOT NULL DEFAULT '',
    gone     INTEGER NOT NULL DEFAULT 0
) WITHOUT ROWID;

CREATE INDEX addresses_by_host ON addresses (host, checked);
CREATE INDEX addresses_gone ON addresses (since) WHERE gone;
