package schedule

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/store"
)

// stallAfter is how long a source may go without sending anything that can be committed.
const stallAfter = 3 * time.Hour

var errStalled = fmt.Errorf("the source has sent nothing for %v: %w", stallAfter, context.DeadlineExceeded)

// take makes the run that an entry was due for, unless another process has. A run that fails is no
// error here, provided that the history says so.
func (s *Scheduler) take(ctx context.Context, seen Entry) error {
	// The source's own lock would only make two servers run one after the other. This one also
	// covers the decision.
	claim, err := s.Store.Lock("due:" + seen.subject)
	if err != nil {
		return err
	}
	defer func() { _ = claim.Close() }()
	e, err := s.reread(ctx, seen)
	switch {
	case errors.Is(err, store.ErrNoSource):
		return nil
	case err != nil || !e.isDue() || e.token() != seen.token():
		return err
	case e.IsRemoving():
		return s.remove(ctx, e, func(int) {})
	}
	if err := s.attempt(ctx, e, 1); err != nil {
		return err
	}
	log := s.Log.With(e.logName())
	log.Info("run started")
	counts, err := s.run(ctx, e)
	switch {
	case errors.Is(err, store.ErrBusy):
		return errors.Join(err, s.attempt(ctx, e, -1))
	case err != nil && errors.Is(context.Cause(ctx), errShutdown):
		log.Info("run interrupted; it will be resumed")
		return s.attempt(context.WithoutCancel(ctx), e, -1)
	case err != nil && ctx.Err() != nil:
		log.Info("run stopped")
	case err != nil:
		log.Warn("run failed", "error", err)
		if err := s.noteFailure(ctx, e, err); err != nil {
			return err
		}
	default:
		log.Info("run finished", "added", counts.Added, "updated", counts.Updated,
			"deleted", counts.Deleted, "rejected", counts.Rejected)
	}
	return s.discharge(context.WithoutCancel(ctx), e)
}

func (s *Scheduler) reread(ctx context.Context, e Entry) (Entry, error) {
	if e.task != nil {
		return s.Task(ctx, e.Name)
	}
	return s.Source(ctx, e.Name)
}

// attempt counts a run for an order. It also makes sure of a plan, which keeps a source in the
// store if its first run fails.
func (s *Scheduler) attempt(ctx context.Context, e Entry, n int) error {
	return s.Store.EditPlan(ctx, e.subject, func(p *store.Plan) error {
		if p.Order != nil && p.Order.Token == e.token() {
			p.Order.Attempts += n
		}
		return nil
	})
}

// discharge takes away the order that an entry had.
func (s *Scheduler) discharge(ctx context.Context, e Entry) error {
	if e.Order == nil {
		return nil
	}
	overruled := errors.New("overruled") // and perhaps removed, so no plan must be written
	err := s.Store.EditPlan(ctx, e.subject, func(p *store.Plan) error {
		if p.Order == nil || p.Order.Token != e.token() {
			return overruled
		}
		p.Order = nil
		return nil
	})
	if err != nil && !errors.Is(err, overruled) {
		return err
	}
	s.DiscardUpload(e.Order.Upload)
	return nil
}

// noteFailure records a run that failed before it could begin, as for want of a mapping file.
func (s *Scheduler) noteFailure(ctx context.Context, e Entry, cause error) error {
	latest, err := s.History(ctx, e, 1)
	if err != nil || len(latest) > 0 && (e.Last == nil || latest[0].ID != e.Last.ID) {
		return err
	}
	now := time.Now().UTC().Truncate(time.Second)
	_, err = s.Store.StartRun(ctx, e.subject, store.Run{Started: now, Finished: now, Error: cause.Error()})
	return err
}

func (s *Scheduler) run(ctx context.Context, e Entry) (store.Counts, error) {
	// An order that takes the whole process down with it must not do so at every restart.
	const mostAttempts = 3
	if e.Order != nil && e.Order.Attempts >= mostAttempts {
		return store.Counts{}, errors.New("the server died each time that it made this run, so it was given up")
	}
	if e.task != nil {
		return store.Counts{}, e.task.Perform(ctx, s.Store)
	}
	planner, err := s.Planner()
	if err != nil {
		return store.Counts{}, err
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	watchdog := time.AfterFunc(stallAfter, func() { stop(errStalled) })
	defer watchdog.Stop()
	planner.Progress = func(string, int, float64) { watchdog.Reset(stallAfter) }
	job, err := s.job(ctx, planner, e)
	if err != nil {
		return store.Counts{}, err
	}
	summary, err := job.Run(ctx)
	return summary.Counts, err
}

func (s *Scheduler) job(ctx context.Context, planner *jobs.Planner, e Entry) (jobs.Job, error) {
	if e.Order == nil {
		return planner.Update(ctx, e.Name, ingest.Options{Full: e.NextIsFull})
	}
	o := ingest.Options{Full: e.Order.Full, AllowMassDeletion: e.Order.AllowMassDeletion}
	if e.Order.Upload == "" {
		return planner.Update(ctx, e.Name, o)
	}
	files := []ingest.File{s.uploaded(*e.Order)}
	planned, err := planner.Imports(ctx, files, jobs.Request{Name: e.Name, Run: o})
	if err != nil {
		return jobs.Job{}, err
	}
	return planned[0], nil
}
