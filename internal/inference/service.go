package inference

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/dottrina/dottrina/internal/fact"
)

// A Service answers a server's visitors: only a few at once, and without keeping them waiting for the index.
type Service struct {
	Base

	turns chan struct{}
	// patience is how long a query waits for its turn, and backlog how many records it may index itself.
	patience time.Duration
	backlog  int
	wanted   atomic.Bool
}

// NewService returns a service, which needs [Service.Run]. Queries get up to half of the processors.
func NewService(b Base) *Service {
	turns := make(chan struct{}, max(2, runtime.GOMAXPROCS(0)/2))
	return &Service{Base: b, turns: turns, patience: 5 * time.Second, backlog: 5000}
}

// ErrBusy says that other queries have every turn.
var ErrBusy = errors.New("too many queries are under way: try again in a few seconds")

// A PreparingError says that the index is being built, and how many records it has yet to read.
type PreparingError int

func (e PreparingError) Error() string {
	return fmt.Sprintf("the catalogue is being prepared for queries, with %d records to go: try again soon", e)
}

// Ask is [Base.Ask], but may also fail with [ErrBusy] or a [PreparingError].
func (s *Service) Ask(ctx context.Context, q fact.Query, limits Limits) (Answer, error) {
	done, err := s.admit(ctx)
	if err != nil {
		return Answer{}, err
	}
	defer done()
	return s.Base.Ask(ctx, q, limits)
}

// admit takes a turn, unless the index is too far behind.
func (s *Service) admit(ctx context.Context) (done func(), _ error) {
	select {
	case s.turns <- struct{}{}:
		done = func() { <-s.turns }
	case <-time.After(s.patience):
		return nil, ErrBusy
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	left, err := s.Store.Unmentioned(ctx)
	if err == nil && left > s.backlog {
		s.wanted.Store(true)
		err = PreparingError(left)
	}
	if err != nil {
		done()
		return nil, err
	}
	return done, nil
}

// Run builds the index once a query or an edit wants it, and from then on keeps it up to date,
// until ctx ends. An installation where nobody asks pays nothing.
func (s *Service) Run(ctx context.Context, log *slog.Logger) {
	const often, afterFailure = time.Second, time.Minute
	for pause := often; ; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
		pause = often
		if err := s.catchUp(ctx); err != nil && ctx.Err() == nil {
			log.Warn("keeping the index for structured queries", "error", err)
			pause = afterFailure
		}
	}
}

func (s *Service) catchUp(ctx context.Context) error {
	if reached, err := s.Store.Mentioned(ctx); err != nil || reached == 0 && !s.wanted.Load() {
		return err
	}
	if left, err := s.Store.Unmentioned(ctx); err != nil || left == 0 {
		return err
	}
	return s.Update(ctx)
}
