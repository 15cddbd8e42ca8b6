package inference

import (
	"iter"
	"maps"
	"slices"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// A hierarchy is the classes, or the properties, of every schema. Those of a thesaurus stay where they are.
type hierarchy struct {
	nodes    map[fact.Term]map[fact.Term]*neighbours // by schema and name
	thesauri *thesaurus.Set
}

type neighbours struct{ above, below []fact.Term }

func newHierarchy(thesauri *thesaurus.Set) hierarchy {
	return hierarchy{map[fact.Term]map[fact.Term]*neighbours{}, thesauri}
}

func (h hierarchy) declare(schema, name fact.Term) *neighbours {
	if h.nodes[schema] == nil {
		h.nodes[schema] = map[fact.Term]*neighbours{}
	}
	if h.nodes[schema][name] == nil {
		h.nodes[schema][name] = new(neighbours)
	}
	return h.nodes[schema][name]
}

func (h hierarchy) put(schema, lower, upper fact.Term) {
	a, b := h.declare(schema, lower), h.declare(schema, upper)
	a.above, b.below = append(a.above, upper), append(b.below, lower)
}

func (h hierarchy) concept(schema, name fact.Term) *thesaurus.Concept {
	if t := h.thesauri.Thesaurus(string(schema)); t != nil {
		if c := t.Concept(string(name)); c != nil && c.ID == string(name) {
			return c
		}
	}
	return nil
}

func (h hierarchy) has(schema, name fact.Term) bool {
	return h.nodes[schema][name] != nil || h.concept(schema, name) != nil
}

func (h hierarchy) schemas() []fact.Term {
	all := slices.Collect(maps.Keys(h.nodes))
	for _, t := range h.thesauri.Thesauri {
		all = append(all, fact.Term(t.Name))
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func (h hierarchy) names(schema fact.Term) []fact.Term {
	all := slices.Collect(maps.Keys(h.nodes[schema]))
	if t := h.thesauri.Thesaurus(string(schema)); t != nil {
		for _, c := range t.Concepts {
			all = append(all, fact.Term(c.ID))
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// next returns what is directly above a name, or directly below it.
func (h hierarchy) next(schema, name fact.Term, up bool) (found []fact.Term) {
	if n := h.nodes[schema][name]; n != nil && up {
		found = slices.Clone(n.above)
	} else if n != nil {
		found = slices.Clone(n.below)
	}
	if c := h.concept(schema, name); c != nil {
		concepts := c.Narrower
		if up {
			concepts = c.Broader
		}
		for _, other := range concepts {
			found = append(found, fact.Term(other.ID))
		}
	}
	return found
}

// reach returns a declared name, with all that is above it or all that is below it.
func (h hierarchy) reach(schema, name fact.Term, up bool) []fact.Term {
	if !h.has(schema, name) {
		return nil
	}
	all, seen := []fact.Term{name}, map[fact.Term]bool{name: true}
	for i := 0; i < len(all); i++ {
		for _, other := range h.next(schema, all[i], up) {
			if !seen[other] {
				all, seen[other] = append(all, other), true
			}
		}
	}
	return all
}

// closure is the table (schema, lower, upper) of each name with itself and with all above it.
func (h hierarchy) closure(p store.Row) iter.Seq2[store.Row, error] {
	schemas := p[:1]
	if p[0] == "" {
		schemas = h.schemas()
	}
	return func(yield func(store.Row, error) bool) {
		for _, schema := range schemas {
			for row := range h.pairs(schema, p[1], p[2]) {
				if fits(row, p) && !yield(row, nil) {
					return
				}
			}
		}
	}
}

func (h hierarchy) pairs(schema, lower, upper fact.Term) iter.Seq[store.Row] {
	return func(yield func(store.Row) bool) {
		starts, up := []fact.Term{lower}, true
		if lower == "" && upper != "" {
			starts, up = []fact.Term{upper}, false
		} else if lower == "" {
			starts = h.names(schema)
		}
		for _, start := range starts {
			for _, other := range h.reach(schema, start, up) {
				row := store.Row{schema, start, other}
				if !up {
					row = store.Row{schema, other, start}
				}
				if !yield(row) {
					return
				}
			}
		}
	}
}

func fits(row, pattern store.Row) bool {
	for i, t := range pattern {
		if t != "" && t != row[i] {
			return false
		}
	}
	return true
}
