package curate

import (
	"maps"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

const (
	prefLabel  = rdf.SKOS + "prefLabel"
	altLabel   = rdf.SKOS + "altLabel"
	hidden     = rdf.SKOS + "hiddenLabel"
	definition = rdf.SKOS + "definition"
	scopeNote  = rdf.SKOS + "scopeNote"
	notation   = rdf.SKOS + "notation"
	broader    = rdf.SKOS + "broader"
	narrower   = rdf.SKOS + "narrower"
	related    = rdf.SKOS + "related"
	inScheme   = rdf.SKOS + "inScheme"
	topOf      = rdf.SKOS + "topConceptOf"
	hasTop     = rdf.SKOS + "hasTopConcept"

	skosXL = "http://www.w3.org/2008/05/skos-xl#"
)

func boolean(value string) rdf.Term { return rdf.Typed(value, rdf.XSD+"boolean") }

// A graph is a thesaurus with some triples changed.
type graph struct {
	*thesaurus.Thesaurus
	// present holds just the triples that differ.
	present map[rdf.Triple]bool
}

func (g *graph) set(t rdf.Triple, present bool) {
	if _, was := slices.BinarySearchFunc(g.Triples, t, rdf.Triple.Compare); was == present {
		delete(g.present, t)
	} else {
		g.present[t] = present
	}
}

func (g *graph) add(subject, property string, object rdf.Term) {
	g.set(rdf.About(subject, property, object), true)
}

func (g *graph) remove(subject, property string, object rdf.Term) {
	g.set(rdf.About(subject, property, object), false)
}

// objects returns the values that a property had before any change.
func (g *graph) objects(subject rdf.Term, property string) (values []rdf.Term) {
	first := rdf.Triple{Subject: subject, Predicate: rdf.IRI(property)}
	i, _ := slices.BinarySearchFunc(g.Triples, first, rdf.Triple.Compare)
	for _, t := range g.Triples[i:] {
		if t.Subject != subject || t.Predicate != first.Predicate {
			break
		}
		values = append(values, t.Object)
	}
	return values
}

// clear removes every value of a property.
func (g *graph) clear(uri, property string) {
	for _, old := range g.objects(rdf.IRI(uri), property) {
		g.remove(uri, property, old)
	}
}

func (g *graph) addText(uri, property string, t thesaurus.Text) {
	g.add(uri, property, rdf.Text(t.Value, t.Lang))
}

// removeText finds a text however it is stated: with other spacing, or as a resource of its own.
func (g *graph) removeText(uri, property string, t thesaurus.Text) {
	for _, property := range []string{property, strings.Replace(property, rdf.SKOS, skosXL, 1)} {
		for _, object := range g.objects(rdf.IRI(uri), property) {
			if slices.ContainsFunc(g.forms(object), func(form rdf.Term) bool {
				return form.Lang == t.Lang && tidy(form.Value) == t.Value
			}) {
				g.remove(uri, property, object)
			}
		}
	}
}

// forms returns the texts that an object stands for.
func (g *graph) forms(object rdf.Term) []rdf.Term {
	if object.Kind == rdf.LiteralKind {
		return []rdf.Term{object}
	}
	return append(g.objects(object, skosXL+"literalForm"), g.objects(object, rdf.RDF+"value")...)
}

// inverses holds the relations between concepts, which a file may state from either end.
var inverses = map[string]string{broader: narrower, related: related}

func (g *graph) link(from, property, to string) {
	g.add(from, property, rdf.IRI(to))
	g.add(to, inverses[property], rdf.IRI(from))
}

func (g *graph) unlink(from, property, to string) {
	g.remove(from, property, rdf.IRI(to))
	g.remove(to, inverses[property], rdf.IRI(from))
	// Some files have no types, and only its place makes a concept of a resource.
	g.declare(from)
	g.declare(to)
}

func (g *graph) declare(uri string) { g.add(uri, rdf.RDF+"type", rdf.IRI(rdf.SKOS+"Concept")) }

// create declares a new concept. Its URI ends in its name, and takes no ID from another.
func (g *graph) create(name string) (uri string) {
	base := "urn:dottrina:vocabulary:" + g.Name + "/"
	for id := range identifiers(name) {
		uri = base + id
		if g.Concept(id) == nil && g.Concept(uri) == nil &&
			!g.present[rdf.About(uri, rdf.RDF+"type", rdf.IRI(rdf.SKOS+"Concept"))] {
			break
		}
	}
	g.declare(uri)
	if len(g.Concepts) > 0 {
		if schemes := g.objects(rdf.IRI(g.Concepts[0].URI), inScheme); len(schemes) == 1 {
			g.add(uri, inScheme, schemes[0])
		}
	}
	return uri
}

// rank keeps a scheme's list of top concepts true of a concept that has come, moved or gone.
func (g *graph) rank(before, after *thesaurus.Concept) {
	isTop := func(c *thesaurus.Concept) bool { return c != nil && !c.Deprecated && c.Broader == nil }
	if isTop(before) == isTop(after) {
		return
	}
	g.clear(after.URI, topOf)
	now := graph{Thesaurus: after.Thesaurus}
	self := rdf.IRI(after.URI)
	for _, scheme := range append(now.objects(self, inScheme), now.objects(self, topOf)...) {
		if g.objects(scheme, hasTop) != nil {
			g.set(rdf.Triple{Subject: scheme, Predicate: rdf.IRI(hasTop), Object: self}, isTop(after))
		}
		g.add(after.URI, inScheme, scheme)
		g.set(rdf.About(after.URI, topOf, scheme), isTop(after))
	}
}

func (g *graph) difference() (removed, added []rdf.Triple) {
	for _, t := range slices.SortedFunc(maps.Keys(g.present), rdf.Triple.Compare) {
		if g.present[t] {
			added = append(added, t)
		} else {
			removed = append(removed, t)
		}
	}
	return removed, added
}

// result reads the thesaurus as it would be.
func (g *graph) result() *thesaurus.Thesaurus {
	_, added := g.difference()
	kept := slices.DeleteFunc(slices.Clone(g.Triples), func(t rdf.Triple) bool {
		_, changed := g.present[t]
		return changed
	})
	return thesaurus.Read(g.Name, append(kept, added...))
}

// touched returns the concepts, in a reading of the graph, that a changed triple is about.
func (g *graph) touched(in *thesaurus.Thesaurus) (concepts []*thesaurus.Concept) {
	subjects := map[string]bool{}
	for t := range g.present {
		subjects[t.Subject.Value] = true
		subjects[t.Object.Value] = subjects[t.Object.Value] || t.Object.Kind == rdf.IRIKind
	}
	return slices.DeleteFunc(slices.Clone(in.Concepts), func(c *thesaurus.Concept) bool {
		return !subjects[c.URI]
	})
}
