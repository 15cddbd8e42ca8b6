package statute

import (
	"context"
	"errors"
	"slices"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/version"
)

// Faults returns the problems that some amendments meet when they take effect. Clauses that were not
// understood are not among them, nor those that merely apply later.
func (l *Library) Faults(ctx context.Context, amendments []Amendment) (faults []version.Problem, err error) {
	changes := standing(amendments)
	stretches, err := l.stretches(ctx, changes)
	if err != nil {
		return nil, err
	}
	for _, s := range stretches {
		v, err := l.Version(ctx, s.target, version.Options{At: s.until})
		if err != nil {
			return nil, err
		}
		for _, p := range v.Problems {
			orders := func(c amend.Change) bool {
				return c.Act == p.Change.Act && slices.Equal(c.Clause, p.Change.Clause)
			}
			if p.Kind != version.NotUnderstood && p.Kind != version.AppliesLater &&
				slices.ContainsFunc(changes, orders) {
				faults = append(faults, p)
			}
		}
	}
	return faults, nil
}

// A stretch is the life of an act from one of its stored texts to a later day: what one version covers.
type stretch struct {
	target      cite.ID
	from, until act.Date
}

// stretches returns the fewest that have all the changes that there is a text for.
func (l *Library) stretches(ctx context.Context, changes []amend.Change) (all []stretch, err error) {
	for _, c := range changes {
		card, err := l.Card(ctx, c.Target)
		if err != nil && !errors.Is(err, version.ErrNoText) {
			return nil, err
		}
		var from act.Date
		for _, text := range card.Texts {
			if text.From <= c.Date {
				from = text.From
			}
		}
		i := slices.IndexFunc(all, func(s stretch) bool { return s.target == c.Target && s.from == from })
		if i >= 0 {
			all[i].until = max(all[i].until, c.Date)
		} else if from != "" {
			all = append(all, stretch{c.Target, from, c.Date})
		}
	}
	return all, nil
}
