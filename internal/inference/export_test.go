package inference

import (
	"context"
	"time"
)

// The tests are outside the package, since package inferencetest imports it.

func (s *Service) SetBacklog(records int) { s.backlog = records }

func (s *Service) CatchUp(ctx context.Context) error { return s.catchUp(ctx) }

// TakeEveryTurn leaves a query to wait for a moment, in vain.
func (s *Service) TakeEveryTurn() {
	s.patience = time.Millisecond
	for range cap(s.turns) {
		s.turns <- struct{}{}
	}
}
