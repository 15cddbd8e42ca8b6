package schedule

import (
	"context"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/store"
)

// A Task is housekeeping that is no source. It first runs at its first due time.
type Task struct {
	// Name labels the task in the phrasebook's section "task", and in logs.
	Name      string
	Timetable config.Timetable
	// Run may tell how far it has got with [Advance].
	Run func(context.Context) error
	// Waiting, if set, reports whether the task has a queue to work off. It is then due at once.
	Waiting func(context.Context) (bool, error)
}

// No source has a colon in its name.
func (t Task) subject() string { return "task:" + t.Name }

type diaryKey struct{}

// Perform runs the task now, and keeps the run in its history. It fails with [store.ErrBusy] if any
// process is running it already.
func (t Task) Perform(ctx context.Context, st *store.Store) error {
	lock, err := st.Lock(t.subject())
	if err != nil {
		return err
	}
	defer func() { _ = lock.Close() }()
	return ingest.Record(ctx, st, t.subject(), func(d *ingest.Diary) error {
		return t.Run(context.WithValue(ctx, diaryKey{}, d))
	})
}

// Caption lets a task say what the run is about, in its history.
func Caption(ctx context.Context, text string) {
	if d, ok := ctx.Value(diaryKey{}).(*ingest.Diary); ok {
		d.File = text
	}
}

// Advance lets a task tell the admin pages how many things it has done, and their share of the
// whole, or 0 if that is unknown. A task calls it from one goroutine at a time.
func Advance(ctx context.Context, done int, share float64) {
	if d, ok := ctx.Value(diaryKey{}).(*ingest.Diary); ok {
		d.Advance(ctx, done, share)
	}
}
