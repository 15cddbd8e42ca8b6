package linked

import (
	"maps"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// Concept describes a concept in SKOS: all that its thesaurus says of it, and its neighbours in both
// directions. The path is that of its page.
func (n Names) Concept(c *thesaurus.Concept, path string) []rdf.Triple {
	g := graph{topic: n.concept(c), triples: n.ofThesaurus(c.Thesaurus, closure(c))}
	g.say(isA, rdf.IRI(rdf.SKOS+"Concept"))
	// A thesaurus in SKOS-XL keeps its labels apart.
	for property, labels := range map[string]thesaurus.Texts{"prefLabel": c.Preferred, "altLabel": c.Synonyms} {
		for _, label := range labels {
			g.say(rdf.SKOS+property, rdf.Tagged(label.Value, label.Lang))
		}
	}
	for property, neighbours := range map[string][]*thesaurus.Concept{
		"broader": c.Broader, "narrower": c.Narrower, "related": c.Related,
	} {
		for _, other := range neighbours {
			g.say(rdf.SKOS+property, n.concept(other))
		}
	}
	if n.site != "" {
		g.say(foaf+"page", address(n.site+path))
	}
	return g.done()
}

// closure returns the triples about a concept, and about the blank nodes that it leads to.
func closure(c *thesaurus.Concept) (found []rdf.Triple) {
	all, subjects := c.Thesaurus.Triples, []rdf.Term{rdf.IRI(c.URI)}
	for i := 0; i < len(subjects); i++ {
		at, _ := slices.BinarySearchFunc(all, subjects[i], func(t rdf.Triple, subject rdf.Term) int {
			return t.Subject.Compare(subject)
		})
		for ; at < len(all) && all[at].Subject == subjects[i]; at++ {
			found = append(found, all[at])
			if o := all[at].Object; o.Kind == rdf.BlankKind && !slices.Contains(subjects, o) {
				subjects = append(subjects, o)
			}
		}
	}
	return found
}

func (n Names) concept(c *thesaurus.Concept) rdf.Term { return n.strict(c.Thesaurus, rdf.IRI(c.URI)) }

// ofThesaurus returns some triples of a thesaurus, in a form that any reader takes. It leaves out those
// that would pass for facts, and so change the answers to queries.
func (n Names) ofThesaurus(t *thesaurus.Thesaurus, triples []rdf.Triple) (kept []rdf.Triple) {
	structural := slices.Collect(maps.Values(schemaProperties))
	isMember := func(t rdf.Term) bool {
		_, _, ok := n.Split(t.Value)
		return ok
	}
	for _, triple := range triples {
		s, p, o := n.strict(t, triple.Subject), n.strict(t, triple.Predicate), n.strict(t, triple.Object)
		if !strings.HasPrefix(p.Value, DL) && !strings.HasPrefix(s.Value, n.start(proxies)) &&
			(!slices.Contains(structural, p.Value) || !isMember(s) && !isMember(o)) {
			kept = append(kept, rdf.Triple{Subject: s, Predicate: p, Object: o})
		}
	}
	return kept
}

// strict names a blank node, and mends an IRI or a language tag that a lenient import has let in.
func (n Names) strict(t *thesaurus.Thesaurus, term rdf.Term) rdf.Term {
	switch {
	case term.Kind == rdf.BlankKind:
		return n.mint(nodes, t.Name+"/"+term.Value)
	case term.Kind == rdf.LiteralKind && (term.Lang != "" || !rdf.IsIRI(term.Datatype)):
		return rdf.Tagged(term.Value, term.Lang)
	case term.Kind == rdf.LiteralKind, rdf.IsIRI(term.Value):
		return term
	}
	if c := t.Concept(term.Value); c != nil {
		return n.Member(fact.Term(t.Name), fact.Term(c.ID))
	}
	if iri, ok := rdf.Repair(term.Value); ok {
		return rdf.IRI(iri)
	}
	return n.mint(nodes, term.Value)
}
