package schedule

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"time"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/store"
)

// An Entry is where a source or a task stands.
type Entry struct {
	Name string
	// Source is the zero value for a task.
	Source store.Source
	// Declared says that the settings file defines it, schedule included.
	Declared  bool
	Timetable config.Timetable
	// Zone is the entry's own, if it has one.
	Zone   config.Zone
	Paused bool
	// Order is a run that was asked for, and is waiting or under way.
	Order *store.Order

	Health Health
	// Running is true whichever process makes the run.
	Running bool
	// Last is the latest run, which may be under way. It is nil if there has been none.
	Last *store.Run
	// LastSuccess is when the latest sound run ended, or zero if none of the recent ones was sound.
	LastSuccess time.Time
	// LastCounts are those of that run.
	LastCounts store.Counts
	// Failures counts the runs that have failed in a row, among the recent ones.
	Failures int
	// Spared counts the missing records that the latest full run did not dare to delete.
	Spared int
	// Next is when the next scheduled run is due, or zero. It is in the past for one that was missed.
	Next time.Time
	// NextIsFull says that it will look for deletions too.
	NextIsFull bool

	subject string
	since   time.Time
	task    *Task
}

// Sources returns the entries of the sources, in order of name. One that cannot be read is left
// out, and named in the error.
func (s *Scheduler) Sources(ctx context.Context) ([]Entry, error) {
	names, err := jobs.Names(ctx, s.Settings, s.Store)
	if err != nil {
		return nil, err
	}
	return each(names, func(name string) (Entry, error) { return s.Source(ctx, name) })
}

// Housekeeping returns the entries of the tasks.
func (s *Scheduler) Housekeeping(ctx context.Context) ([]Entry, error) {
	return each(s.Tasks, func(t Task) (Entry, error) { return s.Task(ctx, t.Name) })
}

func each[T any](subjects []T, read func(T) (Entry, error)) (entries []Entry, errs error) {
	for _, subject := range subjects {
		if e, err := read(subject); err == nil {
			entries = append(entries, e)
		} else if !errors.Is(err, store.ErrNoSource) { // it has just been removed
			errs = errors.Join(errs, err)
		}
	}
	return entries, errs
}

// Source returns the entry of a source, or [store.ErrNoSource].
func (s *Scheduler) Source(ctx context.Context, name string) (Entry, error) {
	src, err := jobs.Find(ctx, s.Settings, s.Store, name)
	if err != nil && !errors.Is(err, jobs.ErrOtherKind) { // which its runs will report
		return Entry{}, err
	}
	e := Entry{Name: name, Source: src, subject: name}
	if r, ok := s.Settings.Repository(name); ok {
		e.Declared, e.Timetable, e.Zone = true, r.Schedule, r.TimeZone
	} else if c, ok := s.Settings.Crawl(name); ok {
		e.Declared, e.Timetable, e.Zone = true, c.Schedule, c.TimeZone
	}
	return s.complete(ctx, e)
}

// ErrNoTask says that the scheduler was given no task of that name.
var ErrNoTask = errors.New("no such task")

// Task returns the entry of a task, or [ErrNoTask].
func (s *Scheduler) Task(ctx context.Context, name string) (Entry, error) {
	i := slices.IndexFunc(s.Tasks, func(t Task) bool { return t.Name == name })
	if i < 0 {
		return Entry{}, fmt.Errorf("%w: %s", ErrNoTask, name)
	}
	task := &s.Tasks[i]
	e := Entry{Name: name, Declared: true, Timetable: task.Timetable, subject: task.subject(), task: task}
	e, err := s.complete(ctx, e)
	if err != nil || task.Waiting == nil || e.Paused || e.Running {
		return e, err
	}
	// A queue that a failure has left as it was must not be tried again without a pause.
	waiting, err := task.Waiting(ctx)
	if waiting && (e.Failures == 0 || time.Since(e.Last.Started) > tick) {
		e.Next = time.Now()
	}
	return e, err
}

// History returns the latest n runs of an entry, newest first.
func (s *Scheduler) History(ctx context.Context, e Entry, n int) ([]store.Run, error) {
	return s.Store.Runs(ctx, e.subject, n)
}

// complete adds what the store knows.
func (s *Scheduler) complete(ctx context.Context, e Entry) (Entry, error) {
	const recent = 50
	// The lock is tried on both sides of the reading, or a run that begins or ends meanwhile would
	// look like one that was killed.
	e.Running = s.Store.Running(e.subject)
	plan, planErr := s.Store.Plan(ctx, e.subject)
	runs, runsErr := s.History(ctx, e, recent)
	sweep, sweepErr := s.Store.LastSweep(ctx, e.subject)
	if err := cmp.Or(planErr, runsErr, sweepErr); err != nil {
		return e, err
	}
	if len(runs) > 0 {
		e.Last = &runs[0]
		e.Running = e.Running || e.Last.Finished.IsZero() && s.Store.Running(e.subject)
	}
	e.Paused, e.Order, e.since, e.Spared = plan.Paused, plan.Order, plan.Since, sweep.Spared
	if !e.Declared {
		timetableErr := e.Timetable.UnmarshalText([]byte(plan.Schedule))
		if err := cmp.Or(timetableErr, e.Zone.UnmarshalText([]byte(plan.TimeZone))); err != nil {
			return e, fmt.Errorf("the schedule of %s: %w", e.Name, err)
		}
	}
	e.reckon(runs, sweep, s.Settings.Schedule)
	return e, nil
}

// IsRemoving reports whether the source is on its way out.
func (e Entry) IsRemoving() bool { return e.Order != nil && e.Order.Remove }

// UnderWay returns the run that is being made, or nil.
func (e Entry) UnderWay() *store.Run {
	if e.Running && e.Last != nil && e.Last.Finished.IsZero() {
		return e.Last
	}
	return nil
}

// logName has the key that a source's own runs log under.
func (e Entry) logName() slog.Attr {
	if e.task != nil {
		return slog.String("task", e.Name)
	}
	return slog.String("source", e.Name)
}

func (e Entry) token() string {
	if e.Order == nil {
		return ""
	}
	return e.Order.Token
}

func (e Entry) isDue() bool {
	return !e.Running && (e.Order != nil || !e.Next.IsZero() && !e.Next.After(time.Now()))
}

// overrules reports whether a run under way is no longer wanted, given its order's token.
func (e Entry) overrules(order string) bool {
	if order == "" {
		return e.Paused || e.IsRemoving()
	}
	return order != e.token()
}
