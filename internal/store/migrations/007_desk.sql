-- What users keep on their desks, and what they ask of the library.
-- A record is known by its name, which outlasts a change of the repository's domain.
-- Times are Unix times. Numbers are never given out again, as they are in addresses.

CREATE TABLE lists (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id INTEGER NOT NULL,
    name    TEXT    NOT NULL,
    created INTEGER NOT NULL,
    UNIQUE (user_id, name)
);

CREATE TABLE saved_records (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    list_id INTEGER NOT NULL,
    record  TEXT    NOT NULL,
    title   TEXT    NOT NULL, -- a tombstone has none
    note    TEXT    NOT NULL,
    saved   INTEGER NOT NULL,
    UNIQUE (list_id, record)
);

CREATE TABLE saved_searches (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id INTEGER NOT NULL,
    name    TEXT    NOT NULL,
    query   TEXT    NOT NULL,        -- as in the address of its results
    token   TEXT    NOT NULL UNIQUE, -- the secret in the address of its feed
    start   INTEGER NOT NULL,        -- the latest arrival that it found when it was saved
    seen    INTEGER NOT NULL,        -- and at the last visit
    visited INTEGER NOT NULL,
    UNIQUE (user_id, query)
);

CREATE TABLE requests (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id      INTEGER,                    -- NULL for a published contribution whose sender has left
    kind         TEXT    NOT NULL,
    subject      TEXT    NOT NULL,
    record       TEXT    NOT NULL,           -- the one to copy, or the one that a contribution became
    contribution TEXT    NOT NULL,           -- JSON
    declined     INTEGER NOT NULL DEFAULT 0,
    closed       INTEGER NOT NULL DEFAULT 0,
    seen         INTEGER NOT NULL DEFAULT 0, -- the last message that the reader has seen
    created      INTEGER NOT NULL,
    changed      INTEGER NOT NULL
);

CREATE INDEX requests_by_user ON requests (user_id);
CREATE INDEX requests_by_state ON requests (closed, changed);

CREATE TABLE messages (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    request_id INTEGER NOT NULL,
    author_id  INTEGER NOT NULL,
    reply      INTEGER NOT NULL, -- whether it is the library's
    event      TEXT    NOT NULL, -- what it did to the request, if anything
    text       TEXT    NOT NULL,
    sent       INTEGER NOT NULL
);

CREATE INDEX messages_by_request ON messages (request_id);

CREATE TRIGGER saved_records_go_with_list AFTER DELETE ON lists BEGIN
    DELETE FROM saved_records WHERE list_id = old.id;
END;

CREATE TRIGGER messages_go_with_request AFTER DELETE ON requests BEGIN
    DELETE FROM messages WHERE request_id = old.id;
END;

-- A published contribution is the catalogue's. Editors must still be able to amend or withdraw it,
-- so its request stays, with no sender and no messages.
CREATE TRIGGER desk_goes_with_user AFTER DELETE ON users BEGIN
    DELETE FROM lists WHERE user_id = old.id;
    DELETE FROM saved_searches WHERE user_id = old.id;
    DELETE FROM messages WHERE request_id IN (SELECT id FROM requests WHERE user_id = old.id);
    UPDATE requests SET user_id = NULL, closed = 1 WHERE user_id = old.id AND kind = 'contribution'
        AND EXISTS (SELECT 1 FROM records WHERE name = requests.record AND deleted = 0);
    DELETE FROM requests WHERE user_id = old.id;
END;
