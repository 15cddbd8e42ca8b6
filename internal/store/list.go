package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"time"

	"github.com/dottrina/dottrina/record"
)

// A List is a user's named collection of records. The methods that return one check whose it is;
// those that take one rely on that.
type List struct {
	ID      int64     `json:"-"`
	Name    string    `json:"name"`
	Created time.Time `json:"created"`
	Size    int       `json:"-"`
}

const selectLists = `SELECT id, name, created, (SELECT count(*) FROM saved_records WHERE list_id = lists.id)
	FROM lists WHERE user_id = ?`

func scanList(rows *sql.Rows) (l List, err error) {
	err = rows.Scan(&l.ID, &l.Name, unixTime{&l.Created}, &l.Size)
	return l, err
}

// Lists returns a user's lists, starting with the one that was last added to.
func (s *Store) Lists(ctx context.Context, u User) ([]List, error) {
	return collect(ctx, s.reader, scanList, selectLists+`
		ORDER BY coalesce((SELECT max(id) FROM saved_records WHERE list_id = lists.id), 0) DESC, name`, u.ID)
}

// List returns one of a user's lists, or [ErrNotOnDesk].
func (s *Store) List(ctx context.Context, u User, id int64) (List, error) {
	return sole(collect(ctx, s.reader, scanList, selectLists+` AND id = ?`, u.ID, id))
}

// NamedList returns the user's list of that name, which it makes if there is none.
func (s *Store) NamedList(ctx context.Context, u User, name string) (l List, err error) {
	err = s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `INSERT INTO lists (user_id, name, created)
			SELECT id, ?, ? FROM users WHERE id = ? ON CONFLICT DO NOTHING`, name, s.now().Unix(), u.ID)
		if err == nil {
			l, err = sole(collect(ctx, tx, scanList, selectLists+` AND name = ?`, u.ID, name))
		}
		if err != nil {
			return err
		}
		return listQuota.check(ctx, tx, `lists WHERE user_id = ?`, u.ID)
	})
	return l, err
}

// RenameList returns [ErrDuplicate] if the user has another list of that name.
func (s *Store) RenameList(ctx context.Context, l List, name string) error {
	return s.changeDesk(ctx, `UPDATE lists SET name = ? WHERE id = ?`, name, l.ID)
}

// RemoveList deletes a list with its notes.
func (s *Store) RemoveList(ctx context.Context, l List) error {
	return s.changeDesk(ctx, `DELETE FROM lists WHERE id = ?`, l.ID)
}

// ListRecords returns the records of a list in the order of their saving, but for the withdrawn ones.
func (s *Store) ListRecords(ctx context.Context, l List) ([]record.Record, error) {
	return s.records(ctx, descriptionOnly, `deleted = 0
		AND name IN (SELECT record FROM saved_records WHERE list_id = ?1)
		ORDER BY (SELECT id FROM saved_records WHERE list_id = ?1 AND record = records.name)`, l.ID)
}

// A SavedRecord is a record's place in a list.
type SavedRecord struct {
	ID     int64 `json:"-"`
	ListID int64 `json:"-"`
	// RecordID is the record's OAI identifier; Title, the one that it had when it was saved.
	RecordID  string    `json:"id"`
	Title     string    `json:"title"`
	Note      string    `json:"note,omitempty"`
	Saved     time.Time `json:"saved"`
	Withdrawn bool      `json:"withdrawn,omitempty"`
}

const ofUsersLists = `list_id IN (SELECT id FROM lists WHERE user_id = ?)`

func (s *Store) savedRecords(ctx context.Context, where string, args ...any) ([]SavedRecord, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (r SavedRecord, err error) {
		err = rows.Scan(&r.ID, &r.ListID, &r.RecordID, &r.Title, &r.Note, unixTime{&r.Saved}, &r.Withdrawn)
		r.RecordID = idPrefix(s.domain) + r.RecordID
		return r, err
	}, `SELECT id, list_id, record, title, note, saved,
		NOT EXISTS (SELECT 1 FROM records WHERE name = record AND deleted = 0)
		FROM saved_records WHERE `+where+` ORDER BY id DESC`, args...)
}

// SavedRecords returns what a list holds, the latest first.
func (s *Store) SavedRecords(ctx context.Context, l List) ([]SavedRecord, error) {
	return s.savedRecords(ctx, `list_id = ?`, l.ID)
}

// SavedRecord returns one of a user's saved records, or [ErrNotOnDesk].
func (s *Store) SavedRecord(ctx context.Context, u User, id int64) (SavedRecord, error) {
	return sole(s.savedRecords(ctx, ofUsersLists+` AND id = ?`, u.ID, id))
}

// SavedAmong returns the places that some records have in a user's lists.
func (s *Store) SavedAmong(ctx context.Context, u User, recordIDs ...string) ([]SavedRecord, error) {
	names := make([]string, len(recordIDs))
	for i, id := range recordIDs {
		names[i], _ = cutPrefix(id, s.domain)
	}
	list, err := json.Marshal(names)
	if err != nil {
		return nil, err
	}
	return s.savedRecords(ctx, ofUsersLists+` AND record IN (SELECT value FROM json_each(?))`,
		u.ID, string(list))
}

// SaveRecord adds a record to a list, or returns [ErrDuplicate].
func (s *Store) SaveRecord(ctx context.Context, l List, r SavedRecord) error {
	name, ours := cutPrefix(r.RecordID, s.domain)
	if !ours {
		return record.ErrNotFound
	}
	return s.write(ctx, func(tx *sql.Tx) error {
		var owner int64
		err := tx.QueryRowContext(ctx, `SELECT user_id FROM lists WHERE id = ?`, l.ID).Scan(&owner)
		if err == nil {
			_, err = tx.ExecContext(ctx, `INSERT INTO saved_records (list_id, record, title, note, saved)
				VALUES (?, ?, ?, ?, ?)`, l.ID, name, r.Title, r.Note, s.now().Unix())
		}
		if err != nil {
			return deskError(err)
		}
		return savedRecordQuota.check(ctx, tx, `saved_records WHERE `+ofUsersLists, owner)
	})
}

// RefileRecord replaces a saved record's note and list, or returns [ErrDuplicate].
func (s *Store) RefileRecord(ctx context.Context, r SavedRecord, l List, note string) error {
	return s.changeDesk(ctx, `UPDATE saved_records SET list_id = ?1, note = ?2
		WHERE id = ?3 AND EXISTS (SELECT 1 FROM lists WHERE id = ?1)`, l.ID, note, r.ID)
}

// RemoveSavedRecord takes a record out of its list.
func (s *Store) RemoveSavedRecord(ctx context.Context, r SavedRecord) error {
	return s.changeDesk(ctx, `DELETE FROM saved_records WHERE id = ?`, r.ID)
}
