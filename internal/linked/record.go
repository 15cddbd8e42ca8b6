package linked

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/relation"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// Record describes a record in DCMI terms: its own statements, its concepts and its related records.
// It inherits nothing from its parts.
func (c Catalogue) Record(ctx context.Context, r *record.Record) ([]rdf.Triple, error) {
	thesauri, thesauriErr := c.Thesauri.Current(ctx)
	relations, err := c.relations(ctx, r.ID)
	if err := errors.Join(thesauriErr, err); err != nil {
		return nil, fmt.Errorf("describing %s: %w", r.ID, err)
	}
	n := c.Names.With(thesauri)
	g := graph{topic: n.Of(fact.Term(r.ID))}
	g.say(isA, rdf.IRI(rdf.DCT+"BibliographicResource"))
	if r.Type != "" {
		g.say(isA, n.Member(inference.DC, fact.Term(r.Type)))
	}
	for _, v := range r.DC {
		if v.Term.Valid() {
			g.say(rdf.DCT+string(v.Term), n.value(v))
		}
	}
	g.say(rdf.DCT+"identifier", rdf.Text(r.ID, ""))
	for _, concept := range thesauri.About(r) {
		g.say(rdf.DCT+"subject", n.concept(concept))
	}
	for _, link := range relations {
		term := record.Term(link.Type)
		if !term.Valid() {
			term = record.Relation
		}
		if link.Resolved {
			g.say(rdf.DCT+string(term), n.Of(fact.Term(link.To)))
		}
	}
	if id, ok := statute.ActOf(r); ok {
		g.say(rdf.RDFS+"seeAlso", n.Of(fact.Term(id)))
	}
	return g.done(), nil
}

func (c Catalogue) relations(ctx context.Context, id string) ([]store.Relation, error) {
	links, err := relation.Open(ctx, c.Store)
	if err != nil {
		return nil, err
	}
	return links.Of(ctx, relation.End{ID: id})
}

// dcmiSchemes are those that DCMI has a URI for, and that a bare value would not tell.
var dcmiSchemes = []record.Scheme{record.W3CDTF, record.RFC1766, record.DDC, record.UDC, record.LCC}

// linking are the elements whose values may be other things, and not only texts.
var linking = []record.Term{
	record.Creator, record.Contributor, record.Publisher, record.Subject, record.Genre, record.Relation,
	record.Source, record.Coverage, record.Rights,
}

func (n Names) value(v record.Value) rdf.Term {
	if v.Term == record.References {
		if id, isLaw := cite.ParseID(v.Text); isLaw {
			return n.Of(fact.Term(id))
		}
	}
	switch isLink := slices.Contains(linking, v.Term.Element()); {
	case isLink && n.spaceOf(v.Text) == records:
		return n.Of(fact.Term(v.Text))
	case isLink && rdf.IsURI(v.Text):
		return rdf.IRI(v.Text)
	case slices.Contains(dcmiSchemes, v.Scheme):
		return rdf.Typed(v.Text, rdf.DCT+string(v.Scheme))
	}
	return rdf.Tagged(v.Text, v.Lang)
}
