// Package rdf reads and writes RDF graphs.
package rdf

import "cmp"

// The namespaces that every graph uses.
const (
	RDF  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	RDFS = "http://www.w3.org/2000/01/rdf-schema#"
	XSD  = "http://www.w3.org/2001/XMLSchema#"
	OWL  = "http://www.w3.org/2002/07/owl#"
	SKOS = "http://www.w3.org/2004/02/skos/core#"
	DCT  = "http://purl.org/dc/terms/"
)

// A Kind is one of the three kinds of term.
type Kind uint8

// The kinds.
const (
	IRIKind Kind = iota
	BlankKind
	LiteralKind
)

// A Term is an IRI, a blank node or a literal. Equal terms are ==.
type Term struct {
	Kind Kind
	// Value is the IRI, the label of the blank node, or the text.
	Value string
	// A literal may have a Lang or a Datatype.
	Lang, Datatype string
}

// IRI returns a term.
func IRI(iri string) Term { return Term{Value: iri} }

// Text returns a literal, in a language or in none.
func Text(text, lang string) Term { return Term{Kind: LiteralKind, Value: text, Lang: lang} }

// Typed returns a literal of a datatype.
func Typed(text, datatype string) Term {
	return Term{Kind: LiteralKind, Value: text, Datatype: datatype}
}

// Compare orders terms.
func (t Term) Compare(u Term) int {
	if t.Value != u.Value {
		return cmp.Compare(t.Value, u.Value)
	}
	return cmp.Or(cmp.Compare(t.Kind, u.Kind), cmp.Compare(t.Lang, u.Lang), cmp.Compare(t.Datatype, u.Datatype))
}

// A Triple is one statement.
type Triple struct{ Subject, Predicate, Object Term }

// About returns a statement about an IRI.
func About(subject, predicate string, object Term) Triple {
	return Triple{IRI(subject), IRI(predicate), object}
}

// Compare orders triples by subject, predicate and object.
func (t Triple) Compare(u Triple) int {
	if order := t.Subject.Compare(u.Subject); order != 0 {
		return order
	}
	return cmp.Or(t.Predicate.Compare(u.Predicate), t.Object.Compare(u.Object))
}
