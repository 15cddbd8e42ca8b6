package thesaurus

import (
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/record"
)

// A draft gathers the triples of a thesaurus that is not written in RDF.
type draft struct {
	scheme  string
	triples []rdf.Triple
}

func newDraft(scheme string) *draft {
	d := &draft{scheme: scheme}
	d.link(scheme, rdf.RDF+"type", rdf.SKOS+"ConceptScheme")
	return d
}

func (d *draft) add(uri, property string, object rdf.Term) {
	if object.Value != "" {
		d.triples = append(d.triples, rdf.About(uri, property, object))
	}
}

func (d *draft) link(uri, property, other string) { d.add(uri, property, rdf.IRI(other)) }

func (d *draft) concept(uri string) {
	d.link(uri, rdf.RDF+"type", rdf.SKOS+"Concept")
	d.link(uri, rdf.SKOS+"inScheme", d.scheme)
}

func (d *draft) notation(uri string, scheme record.Scheme, code string) {
	d.add(uri, rdf.SKOS+"notation", rdf.Typed(code, Datatypes[scheme]))
}

// finish states each relation in both directions, and names the top concepts, for programs that infer
// neither.
func (d *draft) finish() []rdf.Triple {
	placed := map[rdf.Term]bool{}
	for _, t := range d.triples {
		switch t.Predicate.Value {
		case rdf.SKOS + "broader":
			placed[t.Subject] = true
			d.add(t.Object.Value, rdf.SKOS+"narrower", t.Subject)
		case rdf.SKOS + "related":
			d.add(t.Object.Value, rdf.SKOS+"related", t.Subject)
		}
	}
	for _, t := range d.triples {
		if t.Predicate.Value == rdf.SKOS+"narrower" && !placed[t.Subject] {
			placed[t.Subject] = true
			d.add(d.scheme, rdf.SKOS+"hasTopConcept", t.Subject)
		}
	}
	return d.triples
}
