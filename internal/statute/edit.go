package statute

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/version"
)

// Link returns an editor's link.
func (l *Library) Link(ctx context.Context, id int64) (Amendment, error) {
	rows, err := l.store.ChangeByHand(ctx, id)
	found, err := l.amendments(ctx, rows, err)
	switch {
	case err != nil:
		return Amendment{}, err
	case len(found) == 0:
		return Amendment{}, refuse("no_link", "no editor's link has the number %d", id)
	}
	return found[0], nil
}

// SaveLink adds or corrects an editor's link, and returns its ID. The editor's links in a clause stand
// in place of all that was detected there. A fault in the draft is a [*Refusal].
func (l *Library) SaveLink(ctx context.Context, d Draft) (id int64, err error) {
	err = l.locked(ctx, func(store.Source) error {
		c, err := l.change(ctx, d)
		if err == nil && d.ID != 0 {
			_, err = l.Link(ctx, d.ID)
		}
		if err != nil {
			return err
		}
		row := rowOf(c)
		others, err := l.store.ChangesBy(ctx, row.Act)
		if err != nil {
			return err
		}
		// A link that is sent twice is not applied twice.
		same := slices.IndexFunc(others, func(o store.ActChange) bool {
			return bytes.Equal(o.Change, row.Change)
		})
		if row.ID = d.ID; d.ID == 0 && same >= 0 {
			row.ID = others[same].ID
		}
		id, err = l.store.SaveChangeByHand(ctx, row)
		return err
	})
	return id, err
}

// RemoveLink takes away an editor's link. With the last one of a clause, what was detected there is back.
func (l *Library) RemoveLink(ctx context.Context, id int64) error {
	if _, err := l.Link(ctx, id); err != nil {
		return err
	}
	return l.store.RemoveChangeByHand(ctx, id)
}

// An Effect is what saving a draft would do.
type Effect struct {
	Change amend.Change `json:"change"`
	// Displaced are the changes that it would stand in place of.
	Displaced []amend.Change `json:"displaced"`
	// Comparison is between the target without and with the link, on the link's day. It is nil if no
	// text of the target is stored for that day.
	Comparison *edition.Comparison `json:"comparison"`
	// Problems are those that the link itself would have.
	Problems []version.Problem `json:"problems"`
}

// Preview tries a draft, and stores nothing.
func (l *Library) Preview(ctx context.Context, d Draft) (*Effect, error) {
	c, err := l.change(ctx, d)
	if err != nil {
		return nil, err
	}
	card, err := l.Card(ctx, c.Act)
	if err != nil {
		return nil, err
	}
	ordered, err := l.AmendmentsBy(ctx, c.Act)
	if err != nil {
		return nil, err
	}
	c.Date = cmp.Or(c.Date, card.InForce)
	trial, e := trial{l, d.ID, c}, &Effect{Change: c, Problems: []version.Problem{}}
	e.Displaced = standing(slices.DeleteFunc(ordered, func(a Amendment) bool { return !trial.displaces(a) }))
	target, o := c.Target, version.Options{At: c.Date}
	for _, old := range e.Displaced {
		target, o.At = cmp.Or(target, old.Target), max(o.At, old.Date)
	}
	before, err := version.Compose(ctx, l, target, o)
	if _, early := errors.AsType[version.TooEarlyError](err); early || errors.Is(err, version.ErrNoText) {
		return e, nil
	} else if err != nil {
		return nil, err
	}
	after, err := version.Compose(ctx, trial, target, o)
	if err != nil {
		return nil, err
	}
	for _, p := range after.Problems {
		if p.Change.ByHand && p.Change.Act == c.Act && slices.Equal(p.Change.Clause, c.Clause) {
			e.Problems = append(e.Problems, p)
		}
	}
	comparison, err := edition.Compare(before, after, nil)
	e.Comparison = &comparison
	return e, err
}

// A trial is the library as it would be with one more link, or with one corrected.
type trial struct {
	*Library
	corrects int64
	link     amend.Change
}

func (t trial) displaces(a Amendment) bool {
	if a.ByHand {
		return a.ID == t.corrects
	}
	return a.Act == t.link.Act && slices.Equal(a.Clause, t.link.Clause)
}

func (t trial) Changes(ctx context.Context, target cite.ID) ([]amend.Change, error) {
	all, err := t.amendmentsOf(ctx, target)
	at := slices.IndexFunc(all, t.displaces)
	if all = slices.DeleteFunc(all, t.displaces); at < 0 {
		at = len(all)
	}
	if target == t.link.Target {
		all = slices.Insert(all, at, Amendment{Change: t.link})
	}
	return standing(all), err
}
