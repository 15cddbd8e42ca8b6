package schedule

import (
	"context"
	"crypto/rand"
	"errors"
	"time"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/store"
)

// The reasons for refusing a change.
var (
	ErrDeclared = errors.New("it is defined in the settings file: make the change there")
	ErrImported = errors.New("its records come from files, so it cannot run by itself")
	ErrRemoving = errors.New("it is being removed")
)

func (s *Scheduler) edit(ctx context.Context, e Entry, edit func(*store.Plan) error) error {
	defer s.Wake()
	return s.Store.EditPlan(ctx, e.subject, func(p *store.Plan) error {
		if p.Order != nil && p.Order.Remove {
			return ErrRemoving
		}
		return edit(p)
	})
}

// Pause suspends an entry's schedule, and stops the run that a server is making or about to make.
func (s *Scheduler) Pause(ctx context.Context, e Entry) error {
	if e.Source.Kind == store.Import {
		return ErrImported
	}
	return s.edit(ctx, e, func(p *store.Plan) error {
		p.Paused, p.Order = true, nil
		return nil
	})
}

// Resume undoes [Scheduler.Pause]. A run that was missed meanwhile is made up once.
func (s *Scheduler) Resume(ctx context.Context, e Entry) error {
	return s.edit(ctx, e, func(p *store.Plan) error {
		p.Paused = false
		return nil
	})
}

// Reschedule gives a source another timetable.
func (s *Scheduler) Reschedule(ctx context.Context, e Entry, t config.Timetable, in config.Zone) error {
	switch {
	case e.Declared:
		return ErrDeclared
	case e.Source.Kind == store.Import:
		return ErrImported
	}
	return s.edit(ctx, e, func(p *store.Plan) error {
		p.Schedule, p.TimeZone = t.String(), in.String()
		return nil
	})
}

// Save adds a source that the settings do not have, or replaces its options. A new one is run at
// once and, unlike one given on the command line, stays even if that fails.
func (s *Scheduler) Save(ctx context.Context, src store.Source, t config.Timetable, in config.Zone) error {
	e, err := s.Source(ctx, src.Name)
	isNew := errors.Is(err, store.ErrNoSource)
	switch {
	case isNew:
		e = Entry{subject: src.Name}
	case err != nil:
		return err
	case e.Declared:
		return ErrDeclared
	case e.IsRemoving():
		return ErrRemoving
	}
	if _, err := s.Store.SaveSource(ctx, src); err != nil {
		return err
	}
	return s.edit(ctx, e, func(p *store.Plan) error {
		if isNew {
			*p = store.Plan{Since: time.Now().UTC()} // an entry of the settings may have had the name
		}
		if isNew && src.Kind != store.Import {
			p.Order = &store.Order{Token: rand.Text()}
		}
		p.Schedule, p.TimeZone = t.String(), in.String()
		return nil
	})
}

// Ask orders one run as soon as can be, even of an entry that is paused. It fails with
// [store.ErrBusy] if one is waiting or under way.
func (s *Scheduler) Ask(ctx context.Context, e Entry, order store.Order) error {
	if e.Source.Kind == store.Import && order.Upload == "" {
		return ErrImported
	}
	order.Token = rand.Text()
	return s.edit(ctx, e, func(p *store.Plan) error {
		if p.Order != nil || e.Running {
			return store.ErrBusy
		}
		p.Order = &order
		return nil
	})
}

// AskRemoval has a server stop a source's run, turn its records into tombstones, and forget it.
func (s *Scheduler) AskRemoval(ctx context.Context, e Entry) error {
	if e.Declared {
		return ErrDeclared
	}
	err := s.edit(ctx, e, func(p *store.Plan) error {
		p.Order = &store.Order{Token: rand.Text(), Remove: true}
		return nil
	})
	if errors.Is(err, ErrRemoving) {
		return nil
	}
	return err
}

// Remove is [Scheduler.AskRemoval] for a caller that waits, and does the work unless a server does.
// progress hears how many records are gone.
func (s *Scheduler) Remove(ctx context.Context, e Entry, progress func(done int)) error {
	if err := s.AskRemoval(ctx, e); err != nil {
		return err
	}
	for {
		if err := s.remove(ctx, e, progress); !errors.Is(err, store.ErrBusy) {
			return err
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-time.After(time.Second):
		}
	}
}

func (s *Scheduler) remove(ctx context.Context, e Entry, progress func(done int)) error {
	lock, err := s.Store.Lock(e.subject)
	if err != nil {
		return err
	}
	defer func() { _ = lock.Close() }()
	switch e, err = s.Source(ctx, e.Name); {
	case errors.Is(err, store.ErrNoSource), err == nil && !e.IsRemoving():
		return nil // another process was quicker
	case err != nil:
		return err
	}
	held, err := s.Store.Holdings(ctx, e.Source)
	if err != nil {
		return err
	}
	return ingest.Record(ctx, s.Store, e.subject, func(d *ingest.Diary) error {
		return s.Store.RemoveSource(ctx, e.Source, func(done int) {
			d.Deleted = done
			d.Advance(ctx, done, float64(done)/float64(max(held.Records, 1)))
			progress(done)
		})
	})
}
