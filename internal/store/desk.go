package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"

	sqlite3 "modernc.org/sqlite/lib"
)

// What can be wrong with a change to a user's desk.
var (
	// ErrNotOnDesk is the same for what does not exist and for what is another user's.
	ErrNotOnDesk = errors.New("no such list, saved record, saved search or request")
	ErrDuplicate = errors.New("the desk has that already")
)

// A Quota bounds what one account may keep or send. It is the error of a change that would pass it.
type Quota struct {
	Name string
	Most int
}

func (q Quota) Error() string { return fmt.Sprintf("an account may have %d %s", q.Most, q.Name) }

// The quotas.
var (
	listQuota         = Quota{"lists", 100}
	savedRecordQuota  = Quota{"saved_records", 5000}
	savedSearchQuota  = Quota{"saved_searches", 50}
	requestQuota      = Quota{"requests", 200}
	openRequestQuota  = Quota{"open_requests", 10}
	messageQuota      = Quota{"messages", 50} // in one request
	dailyMessageQuota = Quota{"daily_messages", 30}
)

// check counts the rows of "TABLE WHERE …". It comes after the change, which its error undoes.
func (q Quota) check(ctx context.Context, tx *sql.Tx, rows string, args ...any) error {
	var n int
	if err := tx.QueryRowContext(ctx, `SELECT count(*) FROM `+rows, args...).Scan(&n); err != nil {
		return err
	}
	if n > q.Most {
		return q
	}
	return nil
}

// sole returns the one thing that a query has found on a desk.
func sole[T any](found []T, err error) (thing T, _ error) {
	if err == nil && len(found) == 0 {
		err = ErrNotOnDesk
	}
	if err != nil {
		return thing, err
	}
	return found[0], nil
}

// changeDesk runs one statement.
func (s *Store) changeDesk(ctx context.Context, statement string, args ...any) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, statement, args...)
		return deskError(err)
	})
}

// deskError explains a statement that broke a UNIQUE rule, or found its owner gone.
func deskError(err error) error {
	switch {
	case resultCode(err) == sqlite3.SQLITE_CONSTRAINT:
		return ErrDuplicate
	case errors.Is(err, sql.ErrNoRows):
		return ErrNotOnDesk
	}
	return err
}

// A unixTime scans a Unix time.
type unixTime struct{ into *time.Time }

func (t unixTime) Scan(column any) error {
	var seconds sql.NullInt64
	err := seconds.Scan(column)
	*t.into = time.Unix(seconds.Int64, 0).UTC()
	return err
}
