package inference

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

// All yields, in groups, every fact from which the answers follow: those of the editors, of the
// schema [DC], of the thesauri and of each record. A few come twice.
func (b Base) All(ctx context.Context) iter.Seq2[[]fact.Fact, error] {
	return func(yield func([]fact.Fact, error) bool) {
		give := func(facts []fact.Fact, err error) bool { return yield(facts, err) && err == nil }
		for _, p := range fact.Predicates() {
			if !p.IsDerived() && !give(b.Store.Assertions(ctx, p.Of())) {
				return
			}
		}
		thesauri, err := b.Thesauri.Current(ctx)
		if !give(slices.Collect(dublinCore()), cmp.Or(err, b.updateRelations(ctx))) {
			return
		}
		for _, t := range thesauri.Thesauri {
			if !give(hierarchyOf(t), nil) {
				return
			}
		}
		for r, err := range b.Store.Live(ctx) {
			if err != nil && !give(nil, err) || !give(view{b.Store, thesauri}.own(ctx, r)) {
				return
			}
		}
	}
}

// own returns a record's facts, with the wholes that it is part of.
func (v view) own(ctx context.Context, r *record.Record) ([]fact.Fact, error) {
	parts, err := v.parts(ctx, r.ID)
	parts = slices.DeleteFunc(parts, func(f fact.Fact) bool { return f.Args[0] != fact.Term(r.ID) })
	return append(v.factsOf(r), parts...), err
}

func hierarchyOf(t *thesaurus.Thesaurus) (facts []fact.Fact) {
	for _, c := range t.Concepts {
		facts = append(facts, fact.SchCl.Of(fact.Term(t.Name), fact.Term(c.ID)))
		for _, above := range c.Broader {
			facts = append(facts, fact.IsaCl.Of(fact.Term(t.Name), fact.Term(c.ID), fact.Term(above.ID)))
		}
	}
	return facts
}
