package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"time"
)

// An Address is where a record says that its document is online, with what was last found there.
type Address struct {
	URL  string `json:"url"`
	Host string `json:"-"`
	// Record is the identifier of one record that has the address.
	Record  string    `json:"record"`
	Checked time.Time `json:"checked"`
	// Failures counts the checks in a row that have failed: the first at Since, the last for Cause.
	Failures int       `json:"failures"`
	Since    time.Time `json:"since"`
	Cause    string    `json:"cause"`
	// Gone says that the failures are enough to tell readers.
	Gone bool `json:"-"`
}

func (s *Store) addresses(ctx context.Context, where string, args ...any) ([]Address, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (a Address, err error) {
		var checked, since int64
		err = rows.Scan(&a.URL, &a.Host, &a.Record, &checked, &a.Failures, &since, &a.Cause, &a.Gone)
		a.Record = idPrefix(s.domain) + a.Record
		a.Checked, a.Since = time.Unix(checked, 0).UTC(), time.Unix(since, 0).UTC()
		return a, err
	}, `SELECT url, host, record, checked, failures, since, cause, gone FROM addresses WHERE `+where, args...)
}

// ListAddresses notes that some addresses were in the records at a time.
func (s *Store) ListAddresses(ctx context.Context, addresses []Address, at time.Time) error {
	return s.edit(ctx, Source{}, func(e *editor) error {
		for _, a := range addresses {
			name, _ := cutPrefix(a.Record, s.domain)
			e.exec(`INSERT INTO addresses (url, host, record, listed) VALUES (?, ?, ?, ?)
				ON CONFLICT (url) DO UPDATE SET record = excluded.record, listed = excluded.listed`,
				a.URL, a.Host, name, at.Unix())
		}
		return nil
	})
}

// ForgetAddresses forgets those that have not been listed since a time.
func (s *Store) ForgetAddresses(ctx context.Context, before time.Time) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `DELETE FROM addresses WHERE listed < ?`, before.Unix())
		return err
	})
}

// AddressHosts returns the hosts, starting with the one that has waited longest for a check.
func (s *Store) AddressHosts(ctx context.Context) ([]string, error) {
	return collect(ctx, s.reader, scanString, `SELECT host FROM addresses GROUP BY host ORDER BY min(checked)`)
}

// AddressesDue returns some addresses of a host that were last checked before a time, oldest first.
func (s *Store) AddressesDue(ctx context.Context, host string, before time.Time, n int) ([]Address, error) {
	return s.addresses(ctx, `host = ? AND checked < ? ORDER BY checked LIMIT ?`, host, before.Unix(), n)
}

// SaveChecks stores what was found at some addresses.
func (s *Store) SaveChecks(ctx context.Context, addresses []Address) error {
	return s.edit(ctx, Source{}, func(e *editor) error {
		for _, a := range addresses {
			e.exec(`UPDATE addresses SET checked = ?, failures = ?, since = ?, cause = ?, gone = ? WHERE url = ?`,
				a.Checked.Unix(), a.Failures, a.Since.Unix(), a.Cause, a.Gone, a.URL)
		}
		return nil
	})
}

// GoneAddresses returns a page of the addresses that have gone, the latest to go first.
func (s *Store) GoneAddresses(ctx context.Context, offset, limit int) ([]Address, error) {
	return s.addresses(ctx, `gone ORDER BY since DESC, url LIMIT ? OFFSET ?`, limit, offset)
}

// GoneSince returns those of some addresses that have gone, and when.
func (s *Store) GoneSince(ctx context.Context, urls []string) (map[string]time.Time, error) {
	list, _ := json.Marshal(urls) // strings always encode
	found, err := s.addresses(ctx, `url IN (SELECT value FROM json_each(?))`, string(list))
	since := map[string]time.Time{}
	for _, a := range found {
		if a.Gone {
			since[a.URL] = a.Since
		}
	}
	return since, err
}

// AddressCounts says how far the link check has got.
type AddressCounts struct{ Known, Checked, Gone int }

// CountAddresses counts the addresses.
func (s *Store) CountAddresses(ctx context.Context) (c AddressCounts, err error) {
	err = s.reader.QueryRowContext(ctx, `SELECT count(*), coalesce(sum(checked > 0), 0),
		(SELECT count(*) FROM addresses WHERE gone) FROM addresses`).Scan(&c.Known, &c.Checked, &c.Gone)
	return c, err
}
