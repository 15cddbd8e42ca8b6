package linked

import (
	"cmp"
	"slices"

	"github.com/dottrina/dottrina/internal/rdf"
)

const (
	eli  = "http://data.europa.eu/eli/ontology#"
	foaf = "http://xmlns.com/foaf/0.1/"
)

// A graph is about one thing, and perhaps its parts.
type graph struct {
	topic   rdf.Term
	triples []rdf.Triple
}

// say adds a statement about the topic, unless its value is empty.
func (g *graph) say(property string, value rdf.Term) { g.add(g.topic, property, value) }

func (g *graph) add(subject rdf.Term, property string, value rdf.Term) {
	if value.Value != "" {
		g.triples = append(g.triples, rdf.About(subject.Value, property, value))
	}
}

// done returns each triple once: the topic's first, and the values of a property in the order given.
func (g *graph) done() []rdf.Triple {
	seen := map[rdf.Triple]bool{}
	triples := slices.DeleteFunc(g.triples, func(t rdf.Triple) (again bool) {
		again, seen[t] = seen[t], true
		return again
	})
	first := func(t, wanted rdf.Term) string {
		if t == wanted {
			return ""
		}
		return t.Value
	}
	slices.SortStableFunc(triples, func(a, b rdf.Triple) int {
		return cmp.Or(cmp.Compare(first(a.Subject, g.topic), first(b.Subject, g.topic)),
			cmp.Compare(first(a.Predicate, rdf.IRI(isA)), first(b.Predicate, rdf.IRI(isA))))
	})
	return triples
}

// address returns a URI as somebody wrote it, or else the empty term.
func address(text string) rdf.Term {
	if uri, _ := rdf.Repair(text); rdf.IsURI(uri) {
		return rdf.IRI(uri)
	}
	return rdf.Term{}
}
