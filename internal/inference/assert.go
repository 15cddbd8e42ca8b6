package inference

import (
	"context"
	"errors"
	"slices"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

// Assert retracts some facts and adds others, as [store.Store.Assert] does. What the catalogue names
// has its kind too. A concept may be given by its name, as in a query; its ID is stored.
func (b Base) Assert(ctx context.Context, retract, add []fact.Fact) (retracted, added int, err error) {
	thesauri, err := b.Thesauri.Current(ctx)
	if err != nil {
		return 0, 0, err
	}
	catalogue := view{b.Store, thesauri}
	for _, f := range add {
		for i, kind := range f.Predicate.Places() {
			if has := catalogue.kindAt(f, i); kind.IsOwn() && has != "" && has != kind {
				return 0, 0, &store.KindError{Fact: f, Identifier: f.Args[i], Has: has, Wants: kind}
			}
		}
	}
	// A fact that is older than its thesaurus was stored as it was written.
	retract, stored := slices.Concat(retract, withConcepts(thesauri, retract)), withConcepts(thesauri, add)
	retracted, added, err = b.Store.Assert(ctx, retract, stored)
	if clash, ok := errors.AsType[*store.KindError](err); ok {
		written := add[slices.Index(stored, clash.Fact)]
		clash.Identifier = written.Args[slices.Index(clash.Fact.Args[:], clash.Identifier)]
		clash.Fact = written
	}
	return retracted, added, err
}

// kindAt returns the kind that the catalogue gives an argument of a fact, if any. The names of its
// classes and properties are plain words, so they are taken only within its own schemas: "book" may be
// part of something, but it is no property of dc.
func (v view) kindAt(f fact.Fact, place int) fact.Kind {
	name, places := f.Args[place], f.Predicate.Places()
	if places[place] != fact.Class && places[place] != fact.Property {
		return v.kindOf(name)
	}
	schema := f.Args[slices.Index(places, fact.Schema)]
	switch t := v.thesauri.Thesaurus(string(schema)); {
	case schema == DC && record.Term(name).Valid():
		return fact.Property
	case schema == DC && (name == Issue || slices.Contains(record.Types(), record.Type(name))),
		t != nil && t.Concept(string(name)) != nil:
		return fact.Class
	}
	return v.kindOf(name)
}

func withConcepts(thesauri *thesaurus.Set, facts []fact.Fact) []fact.Fact {
	facts, found := slices.Clone(facts), map[[2]fact.Term]fact.Term{}
	for n, f := range facts {
		places := f.Predicate.Places()
		for i, kind := range places {
			if kind != fact.Class {
				continue
			}
			name := [2]fact.Term{f.Args[slices.Index(places, fact.Schema)], f.Args[i]}
			if found[name] == "" {
				found[name] = Meanings(thesauri, fact.SchCl.Of(name[:]...))[1][0]
			}
			facts[n].Args[i] = found[name]
		}
	}
	return facts
}
