-- Every address that a crawl knows, whether it waits for its first visit or for its next.
CREATE TABLE frontier (
    id        INTEGER PRIMARY KEY,
    source_id INTEGER NOT NULL,
    url       TEXT    NOT NULL,
    queue     TEXT    NOT NULL,
    due       INTEGER NOT NULL, -- a round of the crawl
    priority  REAL    NOT NULL,
    state     BLOB    NOT NULL, -- belongs to the crawler
    UNIQUE (source_id, url)
);

CREATE INDEX frontier_by_priority ON frontier (source_id, queue, priority DESC, due);

-- The keys by which a catalogued page is found from a copy of it.
CREATE TABLE frontier_marks (
    entry_id INTEGER NOT NULL,
    mark     INTEGER NOT NULL,
    PRIMARY KEY (entry_id, mark)
) WITHOUT ROWID;

CREATE INDEX frontier_by_mark ON frontier_marks (mark);

-- A later source may get the same id.
CREATE TRIGGER frontier_goes_with_source AFTER DELETE ON sources BEGIN
    DELETE FROM frontier_marks WHERE entry_id IN (SELECT id FROM frontier WHERE source_id = old.id);
    DELETE FROM frontier WHERE source_id = old.id;
END;
