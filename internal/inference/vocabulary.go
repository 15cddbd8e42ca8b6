package inference

import (
	"context"
	"maps"
	"slices"

	"github.com/dottrina/dottrina/internal/fact"
)

// Vocabulary lists, in order, the schemas, and the classes and properties of all but the thesauri.
func (b Base) Vocabulary(ctx context.Context) (map[fact.Kind][]fact.Term, error) {
	w, err := b.open(ctx)
	if err != nil {
		return nil, err
	}
	all := map[fact.Kind][]fact.Term{fact.Schema: w.schemas()}
	for kind, h := range map[fact.Kind]hierarchy{fact.Class: w.classes, fact.Property: w.properties} {
		for _, names := range h.nodes {
			all[kind] = slices.AppendSeq(all[kind], maps.Keys(names))
		}
		slices.Sort(all[kind])
		all[kind] = slices.Compact(all[kind])
	}
	return all, nil
}

func (w *world) schemas() []fact.Term {
	all := append(w.classes.schemas(), w.properties.schemas()...)
	slices.Sort(all)
	return slices.Compact(all)
}

// unknown returns the schemas in a query that do not exist, and the names that its schemas lack.
func (w *world) unknown(q fact.Query) (names []fact.Term) {
	schemas := w.schemas()
	for _, f := range slices.Concat(q.Branches...) {
		var schema fact.Term
		for i, arg := range Meanings(w.thesauri, f) {
			var lacking bool
			switch kind := f.Predicate.Places()[i]; {
			case arg[0].IsVariable():
			case kind == fact.Schema && slices.Contains(schemas, arg[0]):
				schema = arg[0]
			case kind == fact.Schema:
				lacking = true
			case kind == fact.Class && schema != "":
				lacking = !w.classes.has(schema, arg[0])
			case kind == fact.Property && schema != "":
				lacking = !w.properties.has(schema, arg[0])
			}
			if lacking && !slices.Contains(names, arg[0]) {
				names = append(names, arg[0])
			}
		}
	}
	return names
}
