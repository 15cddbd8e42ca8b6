package inference

import (
	"context"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/store"
)

// A shelf finds the facts of one predicate in the store, one look-up at a time, until it has made so many
// that reading them all costs about the same. A selective query thus never reads them all, and a broad one
// does not ask the store again for each of its rows.
type shelf struct {
	// find and all may return more facts than were wanted. size counts, up to a limit, the rows that all reads.
	find func(like fact.Fact) ([]fact.Fact, error)
	all  func() ([]fact.Fact, error)
	size func(limit int) (int, error)

	lookUps int
	// held has each fact under each of its arguments, and under the empty one.
	held map[argument][]fact.Fact
}

type argument struct {
	place int
	term  fact.Term
}

func (s *shelf) get(like fact.Fact) ([]fact.Fact, error) {
	if s.held == nil {
		if err := s.consider(); err != nil {
			return nil, err
		}
	}
	if s.held == nil {
		return s.find(like)
	}
	fewest := s.held[argument{}]
	for place, term := range like.Args {
		if some := s.held[argument{place, term}]; term != "" && len(some) < len(fewest) {
			fewest = some
		}
	}
	return fewest, nil
}

// consider counts a look-up. Each time that their number has doubled, it sees whether to read everything.
func (s *shelf) consider() error {
	const rowsPerLookUp = 16
	if s.lookUps++; s.lookUps < 4 || s.lookUps&(s.lookUps-1) != 0 {
		return nil
	}
	worth := rowsPerLookUp * s.lookUps
	if n, err := s.size(worth); err != nil || n == worth {
		return err
	}
	all, err := s.all()
	if err != nil {
		return err
	}
	s.held = map[argument][]fact.Fact{{}: all}
	for _, f := range all {
		for place, term := range f.Args[:len(f.Predicate.Places())] {
			s.held[argument{place, term}] = append(s.held[argument{place, term}], f)
		}
	}
	return nil
}

func assertionShelf(ctx context.Context, st *store.Store, p fact.Predicate) *shelf {
	return &shelf{
		find: func(like fact.Fact) ([]fact.Fact, error) { return st.Assertions(ctx, like) },
		all:  func() ([]fact.Fact, error) { return st.Assertions(ctx, p.Of()) },
		size: func(limit int) (int, error) { return st.CountAssertions(ctx, p, limit) },
	}
}

// partShelf has the relations of part and whole between records.
func partShelf(ctx context.Context, v view) *shelf {
	all := func() ([]fact.Fact, error) { return partsAmong(v.store.AllRelations(ctx)) }
	return &shelf{
		find: func(like fact.Fact) ([]fact.Fact, error) {
			for _, id := range like.Args {
				if id != "" {
					return v.parts(ctx, string(id))
				}
			}
			return all()
		},
		all:  all,
		size: func(limit int) (int, error) { return v.store.CountLinks(ctx, limit) },
	}
}
