-- A dossier has up to three trees, as JSON: its owner's draft, the copy that waits for an editor, and
-- the copy that an editor has published. One that it lacks is NULL.

CREATE TABLE dossiers (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id   INTEGER,                     -- NULL when only the published copy is left
    changed   INTEGER NOT NULL,
    proposed  INTEGER NOT NULL DEFAULT 0,
    published INTEGER NOT NULL DEFAULT 0,
    verdict   TEXT    NOT NULL DEFAULT '', -- an editor's last refusal, if any
    reply     TEXT    NOT NULL DEFAULT '', -- and the reason
    draft     TEXT,
    proposal  TEXT,
    edition   TEXT
);

CREATE INDEX dossiers_by_user ON dossiers (user_id);
CREATE INDEX dossiers_proposed ON dossiers (proposed) WHERE proposal IS NOT NULL;
CREATE INDEX dossiers_published ON dossiers (published) WHERE edition IS NOT NULL;

CREATE TRIGGER dossiers_go_with_user AFTER DELETE ON users BEGIN
    UPDATE dossiers SET user_id = NULL, draft = NULL, proposal = NULL, verdict = '', reply = ''
        WHERE user_id = old.id;
END;

CREATE TRIGGER dossiers_go_when_empty AFTER UPDATE ON dossiers
WHEN new.draft IS NULL AND new.edition IS NULL BEGIN
    DELETE FROM dossiers WHERE id = new.id;
END;
