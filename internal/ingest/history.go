package ingest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
	"time"

	"github.com/dottrina/dottrina/internal/store"
)

// A Diary keeps one run in the store's history, where every process can see how far it has got.
type Diary struct {
	store.Run

	store   *store.Store
	written time.Time
}

// Record calls fn as a run of a subject. A panic in fn is a failure of the run like any other.
func Record(ctx context.Context, st *store.Store, subject string, fn func(*Diary) error) error {
	run, err := st.StartRun(ctx, subject, store.Run{Started: now()})
	if err != nil {
		return err
	}
	d := &Diary{Run: run, store: st}
	func() {
		defer Contain(&err)
		err = fn(d)
	}()
	if d.Finished, d.Share = now(), 0; err != nil {
		d.Error = err.Error()
		d.Interrupted = ctx.Err() != nil && !errors.Is(context.Cause(ctx), context.DeadlineExceeded)
	}
	return cmp.Or(err, st.SaveRun(context.WithoutCancel(ctx), d.Run))
}

// Advance notes how many things are done, and their share of the whole, or 0 if that is unknown.
func (d *Diary) Advance(ctx context.Context, done int, share float64) {
	if d.Done, d.Share = done, min(share, 1); time.Since(d.written) >= time.Second {
		d.written = time.Now()
		_ = d.store.SaveRun(ctx, d.Run) // if the store is failing, the run's own writes will say so
	}
}

// Contain turns a panic into an error when deferred, so that one source cannot stop a server.
func Contain(err *error) {
	if cause := recover(); cause != nil {
		slog.Error("a run panicked", "cause", cause, "stack", string(debug.Stack()))
		*err = fmt.Errorf("a fault in Dottrina stopped the run; please report it, with the log: %v", cause)
	}
}
