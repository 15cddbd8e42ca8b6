package store

import (
	"context"
	"crypto/rand"
	"database/sql"
	"time"
)

// A SavedSearch is a query that a user follows.
type SavedSearch struct {
	ID   int64  `json:"-"`
	Name string `json:"name"`
	// Query is written as in the address of its results.
	Query string `json:"query"`
	// Token is the secret that opens its feed.
	Token string `json:"-"`
	// Start and Seen are the latest arrival that it had found when it was saved, and when last Visited.
	Start   int64     `json:"-"`
	Seen    int64     `json:"-"`
	Visited time.Time `json:"visited"`
}

func (s *Store) savedSearches(ctx context.Context, where string, args ...any) ([]SavedSearch, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (q SavedSearch, err error) {
		err = rows.Scan(&q.ID, &q.Name, &q.Query, &q.Token, &q.Start, &q.Seen, unixTime{&q.Visited})
		return q, err
	}, `SELECT id, name, query, token, start, seen, visited FROM saved_searches WHERE `+where, args...)
}

// SavedSearches returns a user's searches, the latest first.
func (s *Store) SavedSearches(ctx context.Context, u User) ([]SavedSearch, error) {
	return s.savedSearches(ctx, `user_id = ? ORDER BY id DESC`, u.ID)
}

// SavedSearch returns one of a user's searches, or [ErrNotOnDesk].
func (s *Store) SavedSearch(ctx context.Context, u User, id int64) (SavedSearch, error) {
	return sole(s.savedSearches(ctx, `user_id = ? AND id = ?`, u.ID, id))
}

// SearchOfFeed returns the search that has a token, or [ErrNotOnDesk].
func (s *Store) SearchOfFeed(ctx context.Context, token string) (SavedSearch, error) {
	return sole(s.savedSearches(ctx, `token = ?`, token))
}

// SaveSearch keeps a search's Name, Query and Start, and returns its number. If the user has saved
// that query before, only its name changes.
func (s *Store) SaveSearch(ctx context.Context, u User, q SavedSearch) (id int64, err error) {
	err = s.write(ctx, func(tx *sql.Tx) error {
		err := tx.QueryRowContext(ctx, `INSERT INTO saved_searches
			(user_id, name, query, token, start, seen, visited)
			SELECT id, ?2, ?3, ?4, ?5, ?5, ?6 FROM users WHERE id = ?1
			ON CONFLICT (user_id, query) DO UPDATE SET name = excluded.name RETURNING id`,
			u.ID, q.Name, q.Query, rand.Text(), q.Start, s.now().Unix()).Scan(&id)
		if err != nil {
			return deskError(err)
		}
		return savedSearchQuota.check(ctx, tx, `saved_searches WHERE user_id = ?`, u.ID)
	})
	return id, err
}

// RenameSearch gives a search another name.
func (s *Store) RenameSearch(ctx context.Context, q SavedSearch, name string) error {
	return s.changeDesk(ctx, `UPDATE saved_searches SET name = ? WHERE id = ?`, name, q.ID)
}

// VisitSearch notes that the user has seen a search's results, up to the latest arrival among them.
func (s *Store) VisitSearch(ctx context.Context, q SavedSearch, latest int64) error {
	return s.changeDesk(ctx, `UPDATE saved_searches SET seen = max(seen, ?), visited = ? WHERE id = ?`,
		latest, s.now().Unix(), q.ID)
}

// RenewFeed gives a search a new token, which makes the old one worthless.
func (s *Store) RenewFeed(ctx context.Context, q SavedSearch) error {
	return s.changeDesk(ctx, `UPDATE saved_searches SET token = ? WHERE id = ?`, rand.Text(), q.ID)
}

// RemoveSearch deletes a search, and so its feed.
func (s *Store) RemoveSearch(ctx context.Context, q SavedSearch) error {
	return s.changeDesk(ctx, `DELETE FROM saved_searches WHERE id = ?`, q.ID)
}
