-- The facts that editors have asserted. The arguments that a predicate lacks are empty.
CREATE TABLE assertions (
    predicate TEXT NOT NULL,
    a         TEXT NOT NULL,
    b         TEXT NOT NULL,
    c         TEXT NOT NULL,
    d         TEXT NOT NULL,
    PRIMARY KEY (predicate, a, b, c, d)
) WITHOUT ROWID;

CREATE INDEX assertions_by_b ON assertions (predicate, b, c);
CREATE INDEX assertions_by_d ON assertions (predicate, d);

-- The one kind of each identifier, and how many places in the assertions give it that kind.
CREATE TABLE identifiers (
    name TEXT PRIMARY KEY,
    kind TEXT    NOT NULL,
    uses INTEGER NOT NULL
) WITHOUT ROWID;

-- An index from values to the records that may have them: a hash in the upper bits, and a record's id
-- in the lower. Entries are never removed, so each is checked against its record. See mention.go.
CREATE TABLE mentions (entry INTEGER PRIMARY KEY);

-- How far along the change sequence it has got. It is built when it is first needed.
INSERT INTO facts VALUES ('mentioned', '0');
