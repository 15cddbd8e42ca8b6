package store

import (
	"context"
	"database/sql"
	"fmt"
)

// A Relation is a link as seen from one end. To is an OAI identifier once the link has found its
// record, and else the link's target: the key of a record that is awaited, or a citation.
type Relation struct {
	From     string `json:"from"`
	Type     string `json:"type"`
	To       string `json:"to"`
	Resolved bool   `json:"resolved"`
	ByHand   bool   `json:"byHand,omitempty"`
}

func (s *Store) relations(ctx context.Context, query string, args ...any) ([]Relation, error) {
	prefix := idPrefix(s.domain)
	all, err := collect(ctx, s.reader, func(rows *sql.Rows) (r Relation, err error) {
		err = rows.Scan(&r.From, &r.Type, &r.To, &r.Resolved, &r.ByHand)
		if r.From = prefix + r.From; r.Resolved {
			r.To = prefix + r.To
		}
		return r, err
	}, query, args...)
	if err != nil {
		return nil, fmt.Errorf("reading relations: %w", err)
	}
	return all, nil
}

const (
	selectResolved = `SELECT a.name, r.type, b.name, 1, r.by_hand FROM relations r
		JOIN records a ON a.id = r.from_id JOIN records b ON b.id = r.to_id`
	selectUnresolved = `SELECT a.name, l.type, l.target, 0, l.by_hand FROM links l
		JOIN records a ON a.id = l.record_id AND a.deleted = 0`
)

// Relations returns the links from and to a record, as they were asserted.
func (s *Store) Relations(ctx context.Context, id string) ([]Relation, error) {
	name, _ := cutPrefix(id, s.domain)
	return s.relations(ctx, selectResolved+` WHERE a.name = ?1
		UNION ALL `+selectResolved+` WHERE b.name = ?1
		UNION ALL `+selectUnresolved+` WHERE a.name = ?1
		AND NOT EXISTS (SELECT 1 FROM keys WHERE key = l.target)`, name)
}

// LinksTo returns the links whose target starts with a prefix, whether or not it is a record.
func (s *Store) LinksTo(ctx context.Context, prefix string) ([]Relation, error) {
	return s.relations(ctx, selectUnresolved+` WHERE l.target >= ?1 AND l.target < ?1 || char(127)`, prefix)
}

// AllRelations returns every link between two records.
func (s *Store) AllRelations(ctx context.Context) ([]Relation, error) {
	return s.relations(ctx, selectResolved)
}

// CountLinks counts the links of all records, up to a limit.
func (s *Store) CountLinks(ctx context.Context, limit int) (n int, err error) {
	err = s.reader.QueryRowContext(ctx, `SELECT count(*) FROM (SELECT 1 FROM links LIMIT ?)`, limit).Scan(&n)
	return n, err
}

// RecordsWithKey returns the identifiers of the live records that a key leads to.
func (s *Store) RecordsWithKey(ctx context.Context, key string) ([]string, error) {
	return collect(ctx, s.reader, scanString,
		`SELECT ? || name FROM keys JOIN records ON id = record_id WHERE key = ? ORDER BY name`,
		idPrefix(s.domain), key)
}

// RelationTypes returns the definitions of the operator's own relation types.
func (s *Store) RelationTypes(ctx context.Context) ([]string, error) {
	return collect(ctx, s.reader, scanString, `SELECT definition FROM relation_types ORDER BY name`)
}

// SaveRelationType adds or replaces a definition.
func (s *Store) SaveRelationType(ctx context.Context, name, definition string) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `INSERT INTO relation_types VALUES (?, ?)
			ON CONFLICT (name) DO UPDATE SET definition = excluded.definition`, name, definition)
		return err
	})
}

// KeysOf returns the keys that lead to a record.
func (s *Store) KeysOf(ctx context.Context, id string) ([]string, error) {
	name, _ := cutPrefix(id, s.domain)
	return collect(ctx, s.reader, scanString,
		`SELECT key FROM keys JOIN records ON id = record_id WHERE name = ?`, name)
}
