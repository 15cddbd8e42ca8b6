package store

import (
	"context"
	"database/sql"
)

// An ActCitation leads from a clause of an act to the law that some of its words cite.
type ActCitation struct{ Act, Clause, Words, Target string }

// An ActChange is an amendment that a clause of an act orders. Its Target is a whole act, or empty.
type ActChange struct {
	ID                  int64
	Act, Clause, Target string
	ByHand              bool
	Change              []byte
	// Card is that of Act.
	Card string
}

func (s *Store) actCitations(ctx context.Context, where, arg string) ([]ActCitation, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (c ActCitation, err error) {
		err = rows.Scan(&c.Act, &c.Clause, &c.Words, &c.Target)
		return c, err
	}, `SELECT act, clause, words, target FROM act_citations WHERE `+where+` ORDER BY act, place`, arg)
}

// CitationsBy returns the citations in an act, in its order.
func (s *Store) CitationsBy(ctx context.Context, act string) ([]ActCitation, error) {
	return s.actCitations(ctx, `act = ?`, act)
}

// CitationsOf returns the citations in acts whose target starts with a prefix.
func (s *Store) CitationsOf(ctx context.Context, prefix string) ([]ActCitation, error) {
	return s.actCitations(ctx, `target >= ?1 AND target < ?1 || char(127)`, prefix)
}

// actChanges leaves out what was detected in a clause that an editor has linked. The editor's links
// take that clause's turn.
func (s *Store) actChanges(ctx context.Context, where string, args ...any) ([]ActChange, error) {
	const sameClause = `FROM act_changes o WHERE o.act = c.act AND o.clause = c.clause`
	return collect(ctx, s.reader, func(rows *sql.Rows) (c ActChange, err error) {
		err = rows.Scan(&c.ID, &c.Act, &c.Clause, &c.Target, &c.ByHand, &c.Change, &c.Card)
		return c, err
	}, `SELECT c.id, act, clause, target, by_hand, change, card FROM act_changes c JOIN acts ON acts.id = act
		WHERE `+where+` AND (by_hand = 1 OR NOT EXISTS (SELECT 1 `+sameClause+` AND o.by_hand = 1))
		ORDER BY act, CASE WHEN by_hand = 0 THEN c.id
			ELSE (SELECT min(o.id) `+sameClause+` AND o.by_hand = 0) END NULLS LAST, c.id`, args...)
}

// ChangesBy returns the amendments that an act orders, in its order.
func (s *Store) ChangesBy(ctx context.Context, act string) ([]ActChange, error) {
	return s.actChanges(ctx, `act = ?`, act)
}

// ChangesOf returns the amendments of an act, those of each amending act in its order.
func (s *Store) ChangesOf(ctx context.Context, target string) ([]ActChange, error) {
	return s.actChanges(ctx, `target = ?`, target)
}

// ChangeByHand returns the editor's link with an ID, if there is one.
func (s *Store) ChangeByHand(ctx context.Context, id int64) ([]ActChange, error) {
	return s.actChanges(ctx, `c.id = ? AND by_hand = 1`, id)
}

// SaveChangeByHand adds an editor's link, or replaces the one with its ID. It returns the ID.
func (s *Store) SaveChangeByHand(ctx context.Context, c ActChange) (id int64, err error) {
	err = s.write(ctx, func(tx *sql.Tx) error {
		const query = `INSERT OR REPLACE INTO act_changes VALUES (nullif(?, 0), ?, ?, ?, 1, ?) RETURNING id`
		return tx.QueryRowContext(ctx, query, c.ID, c.Act, c.Clause, c.Target, string(c.Change)).Scan(&id)
	})
	return id, err
}

// RemoveChangeByHand takes away an editor's link.
func (s *Store) RemoveChangeByHand(ctx context.Context, id int64) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `DELETE FROM act_changes WHERE id = ? AND by_hand = 1`, id)
		return err
	})
}
