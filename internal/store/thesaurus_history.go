package store

import (
	"context"
	"encoding/json"

	"github.com/dottrina/dottrina/record"
)

// ThesaurusHistory returns some edits, the latest first: of one thesaurus or, with "", of all. With
// before, it starts below that ID.
func (s *Store) ThesaurusHistory(
	ctx context.Context, thesaurus string, before int64, limit int,
) ([]ThesaurusEdit, error) {
	return s.thesaurusEdits(ctx,
		`WHERE ?1 IN ('', thesaurus) AND (?2 = 0 OR id < ?2) ORDER BY id DESC LIMIT ?3`, thesaurus, before, limit)
}

// UndoThesaurusEdit empties an edit, so that it lies over no later import either, and gives it a new
// account. Like [Store.EditThesaurus], it may return [ErrStale].
func (s *Store) UndoThesaurusEdit(
	ctx context.Context, revision, id int64, account json.RawMessage, c Reclassing,
) error {
	return s.edit(ctx, Source{}, func(e *editor) error {
		switch current, err := thesauriRevision(ctx, e.tx); {
		case err != nil:
			return err
		case current != revision:
			return ErrStale
		}
		e.exec(`UPDATE thesaurus_edits SET account = ?1, removed = ?2, added = ?2 WHERE id = ?3`,
			string(account), encodeGraph(nil), id)
		e.reviseThesauri()
		e.reclassify(c)
		return nil
	})
}

// Relabel gives new labels to those of some classifications that are still there.
func (s *Store) Relabel(ctx context.Context, renamed []Classification) error {
	return s.edit(ctx, Source{}, func(e *editor) error {
		var r Reclassing
		for _, c := range renamed {
			for _, row := range query(e, scanClassification,
				selectClassifications+`WHERE target = ? AND concept = ?`, c.Target, c.Concept) {
				row.Label = c.Label
				r.Added = append(r.Added, row)
			}
		}
		e.reclassify(r)
		return nil
	})
}

// RecordAsSent returns a record or tombstone without its related records and its editors' subjects.
func (s *Store) RecordAsSent(ctx context.Context, id string) (record.Record, error) {
	name, _ := cutPrefix(id, s.domain) // no record has the empty name
	switch found, err := s.records(ctx, asSent, `name = ?`, name); {
	case err != nil:
		return record.Record{}, err
	case len(found) == 0:
		return record.Record{}, record.ErrNotFound
	default:
		return found[0], nil
	}
}
