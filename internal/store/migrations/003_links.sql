-- Relations between records, and citations of law. A link names its target by a key, so that it
-- can be stored before the target arrives. Only the asserted direction is stored.
CREATE TABLE links (
    record_id INTEGER NOT NULL,
    type      TEXT    NOT NULL,
    target    TEXT    NOT NULL,
    by_hand   INTEGER NOT NULL,
    PRIMARY KEY (record_id, type, target, by_hand)
) WITHOUT ROWID;

CREATE INDEX links_by_target ON links (target, type);

-- The keys that lead to each live record.
CREATE TABLE keys (
    record_id INTEGER NOT NULL,
    key       TEXT    NOT NULL,
    PRIMARY KEY (record_id, key)
) WITHOUT ROWID;

CREATE INDEX keys_by_key ON keys (key);

-- The links that have found their target, and whose two records are live.
CREATE VIEW relations AS
    SELECT l.record_id AS from_id, l.type, l.target, k.record_id AS to_id, l.by_hand
    FROM links l JOIN keys k ON k.key = l.target
    WHERE EXISTS (SELECT 1 FROM keys own WHERE own.record_id = l.record_id)
        AND (k.record_id <> l.record_id OR l.target LIKE 'record:%');

-- The records whose related records may have changed since they were published.
CREATE TABLE stale (record_id INTEGER PRIMARY KEY);

-- The operator's own relation types.
CREATE TABLE relation_types (
    name       TEXT PRIMARY KEY,
    definition TEXT NOT NULL -- JSON
);

-- The related records that are published with a record: see related.go.
ALTER TABLE records ADD COLUMN related BLOB;

-- How far along the change sequence the links have got.
INSERT INTO facts VALUES ('linked', '0');
