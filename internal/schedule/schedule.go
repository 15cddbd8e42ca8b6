// Package schedule runs sources and housekeeping tasks when they are due, or when asked to.
//
// It keeps no clock of its own: what is due follows from each subject's plan and history in the
// store. So a restart loses nothing, a run made from the command line counts like any other, and
// any number of processes may share the work.
package schedule

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/store"
)

// Options are what a scheduler works on. Store and Settings are enough to read and change plans.
type Options struct {
	Store    *store.Store
	Settings *config.Settings
	Log      *slog.Logger
	// Version goes into the User-Agent.
	Version string
	Tasks   []Task
}

// A Scheduler is safe for concurrent use.
type Scheduler struct {
	Options
	wake chan struct{}
}

// New returns a scheduler, which starts nothing until [Scheduler.Run] is called.
func New(o Options) *Scheduler { return &Scheduler{o, make(chan struct{}, 1)} }

// Planner returns a new planner, with today's model.
func (s *Scheduler) Planner() (*jobs.Planner, error) {
	return jobs.NewPlanner(s.Settings, s.Store, s.Log, s.Version)
}

const (
	// tick is how soon the clock, and what other processes have asked for, are noticed.
	tick = 5 * time.Second
	// Runs that are due together start a few at a time. One that outlasts its head start lets the
	// next begin all the same, so that slow sources cannot hold up the rest.
	sideBySide = 4
	headStart  = time.Minute
)

var (
	errShutdown = errors.New("the server was stopped")
	errStopped  = errors.New("stopped on request")
)

// A turn is a run that this process is making.
type turn struct {
	began time.Time
	order string // the token of the order that it carries out, if any
	stop  context.CancelCauseFunc
	over  chan struct{}
}

// Run starts what is due until ctx ends. It then waits for the runs to commit what they have.
func (s *Scheduler) Run(ctx context.Context) {
	runs, stopRuns := context.WithCancelCause(context.WithoutCancel(ctx))
	l := &loop{Scheduler: s, turns: map[string]turn{}, rests: map[string]time.Time{}}
	defer l.running.Wait()
	defer stopRuns(errShutdown)
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for ctx.Err() == nil {
		l.look(runs)
		select {
		case <-ctx.Done():
		case <-ticker.C:
		case <-s.wake:
		}
	}
}

// Wake has a running scheduler look at once for what is due, as after an addition to a task's queue.
func (s *Scheduler) Wake() {
	select {
	case s.wake <- struct{}{}:
	default:
	}
}

// A loop is the state of [Scheduler.Run].
type loop struct {
	*Scheduler
	turns   map[string]turn // by subject
	running sync.WaitGroup
	tidied  time.Time

	mu sync.Mutex
	// rests holds back the subjects whose failure could not even be recorded, as on a full disk.
	rests map[string]time.Time
}

func (l *loop) look(ctx context.Context) {
	sources, sourcesErr := l.Sources(ctx)
	tasks, tasksErr := l.Housekeeping(ctx)
	if err := errors.Join(sourcesErr, tasksErr); err != nil {
		l.Log.Error("reading the schedules", "error", err)
	} else if time.Since(l.tidied) > time.Hour {
		l.tidied = time.Now()
		l.tidyUploads(sources)
	}
	fresh := 0
	for subject, t := range l.turns {
		select {
		case <-t.over:
			delete(l.turns, subject)
		default:
			if time.Since(t.began) < headStart {
				fresh++
			}
		}
	}
	for _, e := range append(sources, tasks...) {
		t, ours := l.turns[e.subject]
		switch {
		case ours && e.overrules(t.order):
			t.stop(errStopped)
		case ours:
		case e.isDue() && (fresh < sideBySide || e.Order != nil) && !l.isResting(e):
			l.start(ctx, e)
			fresh++
		case e.since.IsZero() && !e.Timetable.IsNever():
			l.enrol(ctx, e)
		}
	}
}

// enrol notes when a timetable was first seen, so that restarts do not put off its first due time.
func (l *loop) enrol(ctx context.Context, e Entry) {
	if err := l.Store.EditPlan(ctx, e.subject, func(*store.Plan) error { return nil }); err != nil {
		l.Log.Error("noting a new schedule", e.logName(), "error", err)
	}
}

func (l *loop) start(ctx context.Context, e Entry) {
	ctx, stop := context.WithCancelCause(ctx)
	t := turn{began: time.Now(), order: e.token(), stop: stop, over: make(chan struct{})}
	l.turns[e.subject] = t
	l.running.Go(func() {
		defer stop(nil)
		var err error
		func() {
			defer ingest.Contain(&err)
			err = l.take(ctx, e)
		}()
		busy := errors.Is(err, store.ErrBusy)
		if err != nil && !busy && ctx.Err() == nil {
			l.Log.Error("a run could not be made", e.logName(), "error", err)
			l.rest(e)
		}
		if close(t.over); !busy {
			l.Wake()
		}
	})
}

func (l *loop) rest(e Entry) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.rests[e.subject] = time.Now().Add(firstRetry)
}

func (l *loop) isResting(e Entry) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return time.Now().Before(l.rests[e.subject])
}
