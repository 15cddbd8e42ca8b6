package inference

import (
	"cmp"
	"context"
	"slices"

	"github.com/dottrina/dottrina/internal/fact"
)

// About returns, with no inference, the first facts that bear on an identifier: those of the schema of
// that name, or that declare it; its parts and wholes; and those of its descriptions, or of itself as one.
// It may fail as [Service.Ask] does.
func (s *Service) About(ctx context.Context, name fact.Term, limit int) ([]fact.Fact, error) {
	done, err := s.admit(ctx)
	if err != nil {
		return nil, err
	}
	defer done()
	if err := s.Update(ctx); err != nil {
		return nil, err
	}
	w, err := s.open(ctx)
	if err != nil {
		return nil, err
	}
	found := slices.DeleteFunc(slices.Clone(w.declarations), func(f fact.Fact) bool {
		return !slices.Contains(f.Args[:], name)
	})
	said := func(d fact.Term) []fact.Fact { return []fact.Fact{fact.DescCl.Of(d), fact.DescPr.Of(d)} }
	patterns := append(said(name), fact.DescOf.Of(name), fact.DescOf.Of("", name),
		fact.PartOf.Of(name), fact.PartOf.Of("", name))
	for i := 0; i < len(patterns) && len(found) < limit; i++ {
		like := patterns[i]
		for row, err := range w.plain(ctx, like) {
			if err != nil {
				return nil, err
			}
			if found = append(found, like.Predicate.Of(row[:]...)); len(found) >= limit {
				break
			}
			if like == fact.DescOf.Of("", name) {
				patterns = append(patterns, said(row[0])...)
			}
		}
	}
	found = found[:min(len(found), limit)]
	slices.SortFunc(found, func(a, b fact.Fact) int {
		return cmp.Or(cmp.Compare(a.Args[0], b.Args[0]), cmp.Compare(a.Predicate, b.Predicate),
			slices.Compare(a.Args[:], b.Args[:]))
	})
	return slices.Compact(found), nil
}
