package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"time"

	"github.com/dottrina/dottrina/internal/rdf"
)

// A Thesaurus is a graph as it was imported.
type Thesaurus struct {
	Name     string
	Imported time.Time
	Triples  []rdf.Triple
}

// A ThesaurusEdit is one step of the history. It may change a graph, classifications, or both.
type ThesaurusEdit struct {
	ID        int64
	Thesaurus string
	Made      time.Time
	Editor    string
	// Account belongs to the code that edits.
	Account        json.RawMessage
	Removed, Added []rdf.Triple
}

// ErrStale says that the thesauri have changed since an edit was prepared.
var ErrStale = errors.New("somebody has changed the thesauri meanwhile: look again, and repeat the change")

// ThesauriRevision rises with every import, removal and edit of a graph.
func (s *Store) ThesauriRevision(ctx context.Context) (int64, error) {
	return thesauriRevision(ctx, s.reader)
}

func thesauriRevision(ctx context.Context, db querier) (revision int64, err error) {
	const query = `SELECT CAST(value AS INTEGER) FROM facts WHERE name = 'thesauri'`
	err = db.QueryRowContext(ctx, query).Scan(&revision)
	return revision, err
}

func (e *editor) reviseThesauri() {
	e.exec(`UPDATE facts SET value = CAST(value AS INTEGER) + 1 WHERE name = 'thesauri'`)
}

// Thesauri returns the imported thesauri, in order of name.
func (s *Store) Thesauri(ctx context.Context) ([]Thesaurus, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (t Thesaurus, err error) {
		var imported int64
		var graph sql.RawBytes
		if err = rows.Scan(&t.Name, &imported, &graph); err == nil {
			t.Imported = time.Unix(imported, 0).UTC()
			t.Triples, err = decodeGraph(graph)
		}
		return t, err
	}, `SELECT name, imported, graph FROM thesauri ORDER BY name`)
}

// SaveThesaurus adds a thesaurus, or replaces what was imported of it.
func (s *Store) SaveThesaurus(ctx context.Context, name string, triples []rdf.Triple) error {
	graph := encodeGraph(triples)
	return s.edit(ctx, Source{}, func(e *editor) error {
		e.exec(`INSERT INTO thesauri VALUES (?, ?, ?)
			ON CONFLICT (name) DO UPDATE SET imported = excluded.imported, graph = excluded.graph`,
			name, s.now().Unix(), graph)
		e.reviseThesauri()
		return nil
	})
}

// RemoveThesaurus forgets a thesaurus and its edits. Classifications stay, for when it comes back.
func (s *Store) RemoveThesaurus(ctx context.Context, name string) error {
	return s.edit(ctx, Source{}, func(e *editor) error {
		e.exec(`DELETE FROM thesauri WHERE name = ?`, name)
		e.exec(`DELETE FROM thesaurus_edits WHERE thesaurus = ?`, name)
		e.reviseThesauri()
		return nil
	})
}

func (s *Store) thesaurusEdits(ctx context.Context, rest string, args ...any) ([]ThesaurusEdit, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (e ThesaurusEdit, err error) {
		var made int64
		var account, removed, added []byte
		if err := rows.Scan(&e.ID, &e.Thesaurus, &made, &e.Editor, &account, &removed, &added); err != nil {
			return e, err
		}
		e.Made, e.Account = time.Unix(made, 0).UTC(), account
		if e.Removed, err = decodeGraph(removed); err == nil {
			e.Added, err = decodeGraph(added)
		}
		return e, err
	}, `SELECT id, thesaurus, made, editor, account, removed, added FROM thesaurus_edits `+rest, args...)
}

// GraphEdits returns the edits that changed a graph, oldest first.
func (s *Store) GraphEdits(ctx context.Context) ([]ThesaurusEdit, error) {
	return s.thesaurusEdits(ctx, `WHERE removed <> ?1 OR added <> ?1 ORDER BY id`, encodeGraph(nil))
}

// EditThesaurus makes an edit and its classifications together, if the thesauri are still at the
// revision for which they were prepared. Otherwise it returns [ErrStale].
func (s *Store) EditThesaurus(ctx context.Context, revision int64, edit ThesaurusEdit, c Reclassing) error {
	removed, added := encodeGraph(edit.Removed), encodeGraph(edit.Added)
	return s.edit(ctx, Source{}, func(e *editor) error {
		switch current, err := thesauriRevision(ctx, e.tx); {
		case err != nil:
			return err
		case current != revision:
			return ErrStale
		}
		e.exec(`INSERT INTO thesaurus_edits (thesaurus, made, editor, account, removed, added)
			VALUES (?, ?, ?, ?, ?, ?)`,
			edit.Thesaurus, s.now().Unix(), edit.Editor, string(edit.Account), removed, added)
		if len(edit.Removed)+len(edit.Added) > 0 {
			e.reviseThesauri()
		}
		e.reclassify(c)
		return nil
	})
}
