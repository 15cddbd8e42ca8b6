package store

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"

	"github.com/dottrina/dottrina/record"
)

// A Link leads from a record to whatever has the target as a key.
type Link struct{ Type, Target string }

// LinkRules say what links and keys a record has, and what the types of link mean.
type LinkRules interface {
	Extract(*record.Record) (keys []string, links []Link)
	Inverse(linkType string) string
	// Term is the Dublin Core term under which a type is published.
	Term(linkType string) record.Term
}

// RecordKey returns the key that leads to the record with this OAI identifier and to no other,
// or "" if the identifier is not one of this store's.
func (s *Store) RecordKey(id string) string {
	if name, ours := cutPrefix(id, s.domain); ours {
		return "record:" + name
	}
	return ""
}

// UpdateLinks brings the links up to date with the records.
//
// Like the index, they follow the change sequence. That keeps their cost out of a harvest, and any
// process may do the work. A record whose related records change takes a new datestamp.
func (s *Store) UpdateLinks(ctx context.Context, rules LinkRules) error {
	// Every link is followed before any record is republished: a series is then stamped once, not
	// once for each batch of its volumes.
	for _, step := range []func(context.Context, LinkRules) (bool, error){s.followChanges, s.republishStale} {
		for {
			more, err := step(ctx, rules)
			if err != nil {
				return fmt.Errorf("updating the links: %w", err)
			}
			if !more {
				break
			}
		}
	}
	return nil
}

func linked(ctx context.Context, db querier) (sequence int64, err error) {
	const query = `SELECT CAST(value AS INTEGER) FROM facts WHERE name = 'linked'`
	err = db.QueryRowContext(ctx, query).Scan(&sequence)
	return sequence, err
}

func (l *linker) setLinked(sequence int64) {
	l.exec(`UPDATE facts SET value = ? WHERE name = 'linked'`, fmt.Sprint(sequence))
}

// A linker changes links, in one transaction.
type linker struct {
	*editor
	store  *Store
	rules  LinkRules
	linked int64 // how far the links had got when it began
}

func (s *Store) link(ctx context.Context, rules LinkRules, fn func(*linker)) error {
	return s.edit(ctx, Source{}, func(e *editor) error {
		sequence, err := linked(ctx, e.tx)
		if err == nil {
			fn(&linker{e, s, rules, sequence})
		}
		return err
	})
}

// idOf returns the row of the record with an OAI identifier, or 0.
func (l *linker) idOf(identifier string) int64 {
	name, _ := cutPrefix(identifier, l.store.domain)
	return append(query(l.editor, scanID, `SELECT id FROM records WHERE name = ?`, name), 0)[0]
}

// query runs a prepared query in the editor's manner: an error is kept, and gives no rows.
func query[T any](e *editor, scan func(*sql.Rows) (T, error), text string, args ...any) (all []T) {
	if stmt := e.prepared(text); stmt != nil {
		rows, err := stmt.QueryContext(e.ctx, args...)
		all, e.err = scanAll(rows, err, scan)
	}
	return all
}

func scanID(rows *sql.Rows) (id int64, err error) {
	err = rows.Scan(&id)
	return id, err
}

func compareLinks(a, b Link) int {
	return cmp.Or(cmp.Compare(a.Type, b.Type), cmp.Compare(a.Target, b.Target))
}

// touch marks as stale those of some records that are related to others, and those others.
func (l *linker) touch(ids ...int64) {
	l.exec(`WITH pairs AS MATERIALIZED (
			SELECT from_id, to_id FROM relations WHERE from_id IN (SELECT value FROM json_each(?1))
			UNION ALL SELECT from_id, to_id FROM relations WHERE to_id IN (SELECT value FROM json_each(?1)))
		INSERT OR IGNORE INTO stale SELECT from_id FROM pairs UNION SELECT to_id FROM pairs`, jsonList(ids))
}

// SetLink adds or removes a link made by hand. It reports whether that changed anything.
func (s *Store) SetLink(
	ctx context.Context, rules LinkRules, from string, link Link, present bool,
) (bool, error) {
	change := `DELETE FROM links WHERE record_id = ? AND type = ? AND target = ? AND by_hand = 1`
	if present {
		change = `INSERT INTO links VALUES (?, ?, ?, 1) ON CONFLICT DO NOTHING`
	}
	var changed bool
	err := s.link(ctx, rules, func(l *linker) {
		if id := l.idOf(from); id != 0 {
			l.touch(id)
			changed = l.exec(change, id, link.Type, link.Target) > 0
			l.touch(id)
		}
	})
	if err != nil {
		return false, err
	}
	return changed, s.UpdateLinks(ctx, rules)
}
