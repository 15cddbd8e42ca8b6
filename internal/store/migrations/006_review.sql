-- Every page that a crawl has catalogued, with what an editor has decided about it. A page keeps its
-- row when it moves to another address, and so to another record.
CREATE TABLE pages (
    id         INTEGER PRIMARY KEY AUTOINCREMENT, -- a form may outlive its page
    name       TEXT    NOT NULL UNIQUE,           -- of its record
    source_id  INTEGER NOT NULL,
    address    TEXT    NOT NULL,
    site       TEXT    NOT NULL,
    published  INTEGER NOT NULL,
    confidence REAL    NOT NULL,                  -- below zero until it is known
    verdict    TEXT    NOT NULL DEFAULT '',
    decided    INTEGER NOT NULL DEFAULT 0,        -- Unix time in microseconds
    editor     TEXT    NOT NULL DEFAULT '',
    correction TEXT    NOT NULL DEFAULT '{}',     -- JSON
    title      TEXT    NOT NULL DEFAULT '',       -- as the editor saw it
    lesson     BLOB                               -- the text that was judged: see compress.go
);

-- The queue, whole and filtered. The constant columns let SQLite answer from the index alone.
CREATE INDEX queue_by_confidence ON pages (confidence, id, published, verdict)
    WHERE published = 1 AND verdict = '';
CREATE INDEX queue_by_source ON pages (source_id, confidence, id, published, verdict)
    WHERE published = 1 AND verdict = '';
CREATE INDEX queue_by_site ON pages (site, confidence, id, source_id, published, verdict)
    WHERE published = 1 AND verdict = '';
CREATE INDEX queue_shares ON pages (source_id, site, published, verdict)
    WHERE published = 1 AND verdict = '';

CREATE INDEX pages_by_site ON pages (site, published);
CREATE INDEX pages_by_decision ON pages (decided, verdict) WHERE verdict <> '';

-- The record that the crawler would publish, for as long as a decision or a block overrules it.
CREATE TABLE proposals (
    page_id     INTEGER PRIMARY KEY,
    unwanted    TEXT NOT NULL, -- why the crawler would leave the page out, if it would
    branches    TEXT NOT NULL,
    provenance  BLOB NOT NULL,
    description BLOB NOT NULL,
    text        BLOB,
    original    BLOB
);

CREATE TRIGGER proposal_goes_with_page AFTER DELETE ON pages BEGIN
    DELETE FROM proposals WHERE page_id = old.id;
END;

-- A later source may get the same id.
CREATE TRIGGER pages_go_with_source AFTER DELETE ON sources BEGIN
    DELETE FROM pages WHERE source_id = old.id;
END;

CREATE TABLE blocked_sites (
    site   TEXT PRIMARY KEY,
    editor TEXT    NOT NULL,
    since  INTEGER NOT NULL -- Unix time
);

-- Classifiers retrained on the decisions.
CREATE TABLE models (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    trained INTEGER NOT NULL,           -- Unix time in microseconds
    adopted INTEGER NOT NULL DEFAULT 0, -- 1 if it has ever been in use
    in_use  INTEGER NOT NULL DEFAULT 0,
    report  TEXT    NOT NULL,           -- JSON
    model   BLOB    NOT NULL            -- see compress.go
);
