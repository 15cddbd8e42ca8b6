-- The history of runs. A subject is the name of a source, or of a task that is none.
CREATE TABLE runs (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    subject TEXT    NOT NULL,
    started INTEGER NOT NULL, -- Unix time
    swept   INTEGER NOT NULL, -- whether it read all of its source, and looked for deletions
    report  TEXT    NOT NULL  -- JSON
);

CREATE INDEX runs_by_subject ON runs (subject, id);

INSERT INTO runs (subject, started, swept, report)
    SELECT name, unixepoch(last_run ->> 'started'), 0, last_run FROM sources WHERE last_run <> '';

ALTER TABLE sources DROP COLUMN last_run;

-- A removed source keeps its row for the sake of its tombstones.
ALTER TABLE sources ADD COLUMN removed INTEGER NOT NULL DEFAULT 0;

-- What the operator wants of a subject. When it is next due follows from this and from its runs.
CREATE TABLE plans (
    subject TEXT PRIMARY KEY,
    plan    TEXT NOT NULL -- JSON
);
