package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"time"
)

// A Run is one harvest, import or crawl of a source, or one turn of a task.
type Run struct {
	Counts
	// SkippedBecause counts the skipped records by reason.
	SkippedBecause map[string]int `json:"skippedBecause,omitempty"`

	Started time.Time `json:"started"`
	// Finished is zero for a run that is under way, or was killed.
	Finished  time.Time `json:"finished,omitzero"`
	ShortList bool      `json:"shortList,omitempty"`
	Error     string    `json:"error,omitempty"`
	// Interrupted says that the run was told to stop. Its Error is then no failure.
	Interrupted bool `json:"interrupted,omitempty"`
	// Swept says that the run read all of its source, and looked for deletions.
	Swept bool `json:"full,omitempty"`
	// Spared counts the missing records that it did not delete, because they were too many.
	Spared int `json:"spared,omitempty"`
	// File names what an import read, or what a task made.
	File string `json:"file,omitempty"`
	// Done is how many things the run has met; Share, what part of the whole they are, or 0.
	Done  int     `json:"done,omitempty"`
	Share float64 `json:"share,omitempty"`
	// Records is how many the source had when the run ended.
	Records *int `json:"records,omitempty"`

	// ID rises with each run, of any subject.
	ID int64 `json:"-"`
}

// The history of a subject is its latest runs, and before those one a day for some years.
const (
	recentRuns  = 50
	historyDays = 3 * 365
)

// StartRun adds a run to the history of a subject, and prunes that.
func (s *Store) StartRun(ctx context.Context, subject string, run Run) (Run, error) {
	report, err := json.Marshal(run)
	if err != nil {
		return run, err
	}
	err = s.write(ctx, func(tx *sql.Tx) error {
		err := tx.QueryRowContext(ctx, `INSERT INTO runs (subject, started, swept, report) VALUES (?, ?, ?, ?)
			RETURNING id`, subject, run.Started.Unix(), run.Swept, string(report)).Scan(&run.ID)
		if err != nil {
			return err
		}
		_, err = tx.ExecContext(ctx, `DELETE FROM runs WHERE subject = ?1
			AND id NOT IN (SELECT id FROM runs WHERE subject = ?1 ORDER BY id DESC LIMIT ?2)
			AND id NOT IN (SELECT max(id) FROM runs WHERE subject = ?1 AND started > ?3 GROUP BY started / 86400)
			AND id <> (SELECT coalesce(max(id), 0) FROM runs WHERE subject = ?1 AND swept = 1)`,
			subject, recentRuns, run.Started.AddDate(0, 0, -historyDays).Unix())
		return err
	})
	return run, err
}

// SaveRun records how far a run has got, or how it ended.
func (s *Store) SaveRun(ctx context.Context, run Run) error {
	report, err := json.Marshal(run)
	if err != nil {
		return err
	}
	return s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `UPDATE runs SET swept = ?, report = ? WHERE id = ?`,
			run.Swept, string(report), run.ID)
		return err
	})
}

// Runs returns the latest n runs of a subject, newest first.
func (s *Store) Runs(ctx context.Context, subject string, n int) ([]Run, error) {
	return s.runs(ctx, `subject = ?`, subject, n)
}

// LastSweep returns the latest run that swept a source, or the zero value.
func (s *Store) LastSweep(ctx context.Context, subject string) (Run, error) {
	found, err := s.runs(ctx, `subject = ? AND swept = 1`, subject, 1)
	if len(found) == 0 {
		return Run{}, err
	}
	return found[0], nil
}

func (s *Store) runs(ctx context.Context, where, subject string, n int) ([]Run, error) {
	runs, err := collect(ctx, s.reader, func(rows *sql.Rows) (run Run, err error) {
		var report []byte
		if err := rows.Scan(&run.ID, &report); err != nil {
			return run, err
		}
		err = json.Unmarshal(report, &run)
		return run, err
	}, `SELECT id, report FROM runs WHERE `+where+` ORDER BY id DESC LIMIT ?`, subject, n)
	if err != nil {
		return nil, fmt.Errorf("reading the runs of %s: %w", subject, err)
	}
	return runs, nil
}
