-- Numbers are never given out again, so nothing of a deleted user can pass to a later one.
CREATE TABLE users (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    name     TEXT    NOT NULL UNIQUE,
    role     TEXT    NOT NULL,
    password TEXT    NOT NULL, -- argon2id, in the PHC string format
    profile  TEXT    NOT NULL, -- JSON
    created  INTEGER NOT NULL  -- Unix time
);

CREATE TABLE sessions (
    digest  BLOB PRIMARY KEY, -- SHA-256 of the cookie: a copy of the store signs nobody in
    user_id INTEGER NOT NULL,
    expires INTEGER NOT NULL  -- Unix time
) WITHOUT ROWID;

-- A role is given, and a password replaced, for sessions that start afterwards.
CREATE TRIGGER sessions_end_with_change AFTER UPDATE OF password, role ON users
WHEN old.password <> new.password OR old.role <> new.role BEGIN
    DELETE FROM sessions WHERE user_id = old.id;
END;

CREATE TRIGGER sessions_go_with_user AFTER DELETE ON users BEGIN
    DELETE FROM sessions WHERE user_id = old.id;
END;
