package store

import (
	"context"
	"database/sql"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"time"

	"github.com/gofrs/flock"
)

// A Kind is the way that a source's records arrive.
type Kind string

// The kinds of source, named after their commands.
const (
	Harvest Kind = "harvest"
	Import  Kind = "import"
	Crawl   Kind = "crawl"
)

// A Source is a repository, a series of exported files, or a crawl.
type Source struct {
	Name    string        `json:"name"`
	Kind    Kind          `json:"kind"`
	Options SourceOptions `json:"options"`
	// Progress belongs to the code that runs this kind of source. See [Batch].
	Progress []byte `json:"-"`
	LastRun  *Run   `json:"lastRun,omitempty"`

	id int64
}

// SourceOptions are remembered, so that the name alone is enough to run a source again.
// They never hold a password.
type SourceOptions struct {
	URL     string   `json:"url,omitempty"`
	Prefix  string   `json:"prefix,omitempty"`
	Set     string   `json:"set,omitempty"`
	Select  string   `json:"select,omitempty"`
	Mapping string   `json:"mapping,omitempty"`
	Seeds   []string `json:"seeds,omitempty"`
	Model   string   `json:"model,omitempty"`
	Focus   []string `json:"focus,omitempty"`
	// MaxPages limits each run of a crawl.
	MaxPages int `json:"maxPages,omitempty"`
}

// ErrNoSource says that no source has the name asked for.
var ErrNoSource = errors.New("no such source")

// A name goes into set names and record identifiers as it is.
var sourceName = regexp.MustCompile(`^[A-Za-z0-9][\w.-]{0,63}$`)

// CheckName returns an error if a source cannot have this name.
func CheckName(name string) error {
	if !sourceName.MatchString(name) {
		return fmt.Errorf("%q cannot name a source: use up to 64 unaccented letters, digits, dots, "+
			"hyphens and underscores, starting with a letter or digit", name)
	}
	return nil
}

const selectSources = `SELECT id, name, kind, options, progress,
	(SELECT report FROM runs WHERE subject = name ORDER BY runs.id DESC LIMIT 1)
	FROM sources WHERE removed = 0`

func scanSource(rows *sql.Rows) (src Source, err error) {
	var options, lastRun []byte
	if err := rows.Scan(&src.id, &src.Name, &src.Kind, &options, &src.Progress, &lastRun); err != nil {
		return src, err
	}
	if err = json.Unmarshal(options, &src.Options); err == nil && len(lastRun) > 0 {
		err = json.Unmarshal(lastRun, &src.LastRun)
	}
	return src, err
}

// AllSources returns the sources in order of name.
func (s *Store) AllSources(ctx context.Context) ([]Source, error) {
	return collect(ctx, s.reader, scanSource, selectSources+` ORDER BY name`)
}

// Sources returns the names of the sources in order, with the removed ones that have tombstones.
func (s *Store) Sources(ctx context.Context) ([]string, error) {
	return collect(ctx, s.reader, scanString, `SELECT name FROM sources ORDER BY name`)
}

// Source returns the source of that name, or [ErrNoSource].
func (s *Store) Source(ctx context.Context, name string) (Source, error) {
	found, err := collect(ctx, s.reader, scanSource, selectSources+` AND name = ?`, name)
	switch {
	case err != nil:
		return Source{}, fmt.Errorf("reading the source %s: %w", name, err)
	case len(found) == 0:
		return Source{}, fmt.Errorf("%w: %s", ErrNoSource, name)
	}
	return found[0], nil
}

// SaveSource creates a source or replaces its options, and returns it as stored.
func (s *Store) SaveSource(ctx context.Context, src Source) (Source, error) {
	if err := CheckName(src.Name); err != nil {
		return Source{}, err
	}
	options, err := json.Marshal(src.Options)
	if err != nil {
		return Source{}, err
	}
	err = s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `INSERT INTO sources (name, kind, options) VALUES (?, ?, ?)
			ON CONFLICT (name) DO UPDATE SET options = excluded.options,
				kind = CASE WHEN removed = 1 THEN excluded.kind ELSE kind END, removed = 0`,
			src.Name, string(src.Kind), string(options))
		return err
	})
	if err != nil {
		return Source{}, err
	}
	return s.Source(ctx, src.Name)
}

// ErrBusy says that a source is in the hands of another run.
var ErrBusy = errors.New("another run of this source is under way")

// Lock reserves a source for one run, among all processes, until it is closed or the process ends.
// It waits no longer than [Store.Running] might be in its way.
func (s *Store) Lock(name string) (io.Closer, error) {
	lock := s.sourceLock(name)
	for range 20 {
		switch got, err := lock.TryLock(); {
		case err != nil:
			return nil, fmt.Errorf("locking the source: %w", err)
		case got:
			return lock, nil
		}
		time.Sleep(10 * time.Millisecond)
	}
	return nil, ErrBusy
}

// Running reports whether some process is running a source.
func (s *Store) Running(name string) bool {
	lock := s.sourceLock(name)
	defer func() { _ = lock.Close() }()
	free, err := lock.TryRLock()
	return err == nil && !free
}

func (s *Store) sourceLock(name string) *flock.Flock {
	// In hexadecimal, because some file systems ignore case.
	return flock.New(filepath.Join(s.dir, "locks", "source-"+hex.EncodeToString([]byte(name))))
}
