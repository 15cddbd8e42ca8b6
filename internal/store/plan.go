package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"time"
)

// A Plan is what the operator wants of a source or a task.
type Plan struct {
	// Schedule and TimeZone are as in the settings, and count for a source that is not there.
	Schedule string `json:"schedule,omitempty"`
	TimeZone string `json:"timeZone,omitempty"`
	Paused   bool   `json:"paused,omitempty"`
	// Order stays until it has been carried out, and so outlasts a restart.
	Order *Order `json:"order,omitempty"`
	// Since is when the plan was first made. It is zero if there is none.
	Since time.Time `json:"since"`
}

// An Order asks for one run, outside the schedule.
type Order struct {
	// Token tells one order from the next.
	Token             string `json:"token"`
	Full              bool   `json:"full,omitempty"`
	AllowMassDeletion bool   `json:"allowMassDeletion,omitempty"`
	// Upload names a file to import in the folder of uploads, and File is what its sender called it.
	Upload string `json:"upload,omitempty"`
	File   string `json:"file,omitempty"`
	// Remove asks for the removal of the source.
	Remove bool `json:"remove,omitempty"`
	// Attempts counts the runs for this order that have begun, and were not asked to stop.
	Attempts int `json:"attempts,omitempty"`
}

// Plan returns the plan of a subject, or the zero value.
func (s *Store) Plan(ctx context.Context, subject string) (Plan, error) {
	return readPlan(ctx, s.reader, subject)
}

func readPlan(ctx context.Context, db querier, subject string) (p Plan, err error) {
	found, err := collect(ctx, db, scanString, `SELECT plan FROM plans WHERE subject = ?`, subject)
	if len(found) > 0 {
		err = json.Unmarshal([]byte(found[0]), &p)
	}
	if err != nil {
		return p, fmt.Errorf("reading the schedule of %s: %w", subject, err)
	}
	return p, nil
}

// EditPlan makes or changes the plan of a subject, unless edit fails.
func (s *Store) EditPlan(ctx context.Context, subject string, edit func(*Plan) error) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		p, err := readPlan(ctx, tx, subject)
		if err != nil {
			return err
		}
		if p.Since.IsZero() {
			p.Since = s.now().UTC()
		}
		if err := edit(&p); err != nil {
			return err
		}
		data, err := json.Marshal(p)
		if err == nil {
			_, err = tx.ExecContext(ctx, `INSERT INTO plans VALUES (?, ?)
				ON CONFLICT (subject) DO UPDATE SET plan = excluded.plan`, subject, string(data))
		}
		return err
	})
}
