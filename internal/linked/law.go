package linked

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/version"
)

// eliRelations translates [statute.RelationTypes]. ELI's "changes" covers repeals too.
var eliRelations = map[string]string{
	"cites": "cites", "isCitedBy": "cited_by", "amends": "changes", "isAmendedBy": "changed_by",
}

// Law describes an act, a provision or a ruling in ELI, as it is today, with the links and the concepts
// of all that is in it. Of one whose text is not here, it says what the citation tells.
func (c Catalogue) Law(ctx context.Context, id cite.ID) ([]rdf.Triple, error) {
	g := lawGraph{graph{topic: c.Names.Of(fact.Term(id))}, c, statute.New(c.Store), id}
	g.citation()
	if err := errors.Join(g.text(ctx), g.links(ctx), g.concepts(ctx)); err != nil {
		return nil, fmt.Errorf("describing %s: %w", id.Label(), err)
	}
	return g.done(), nil
}

type lawGraph struct {
	graph
	Catalogue
	library *statute.Library
	id      cite.ID
}

func (g *lawGraph) node(id string) rdf.Term { return g.Names.Of(fact.Term(id)) }

func (g *lawGraph) citation() {
	switch lineage := g.id.Lineage(); {
	case g.id.IsRuling(): // ELI is for legislation alone
		g.say(isA, rdf.IRI(rdf.DCT+"BibliographicResource"))
	case len(lineage) > 1:
		g.say(isA, rdf.IRI(eli+"LegalResourceSubdivision"))
		g.say(eli+"is_part_of", g.node(string(lineage[len(lineage)-2])))
	default:
		g.say(isA, rdf.IRI(eli+"LegalResource"))
	}
	_, official := g.id.OfficialURL()
	g.say(rdf.RDFS+"label", rdf.Text(g.id.Label(), "it"))
	g.say(rdf.RDFS+"seeAlso", address(official))
	g.say(rdf.DCT+"identifier", rdf.Text(string(g.id), ""))
}

func (g *lawGraph) text(ctx context.Context) error {
	card, err := g.library.Card(ctx, g.id)
	if errors.Is(err, version.ErrNoText) {
		return nil
	} else if err != nil {
		return err
	}
	v, err := g.library.Version(ctx, g.id, version.Options{})
	if early, ok := errors.AsType[version.TooEarlyError](err); ok {
		v, err = g.library.Version(ctx, g.id, version.Options{At: early.First})
	}
	if err != nil {
		return err
	}
	if g.id != card.ID {
		if provision, err := v.Find(act.PathOf(g.id)); err == nil {
			g.say(rdf.DCT+"title", rdf.Text(provision.Heading, "it"))
		}
		return nil
	}
	g.card(card)
	for _, u := range edition.Units(v.Act) {
		if article := u.Path.In(g.id); u.Node.Kind == act.Article && article != g.id {
			g.say(eli+"has_part", g.node(string(article)))
		}
	}
	return nil
}

func (g *lawGraph) card(card statute.Card) {
	day := func(property string, d act.Date) { g.say(property, rdf.Typed(string(d), rdf.XSD+"date")) }
	g.say(rdf.DCT+"title", rdf.Text(cmp.Or(card.Title, card.Name), "it"))
	if card.Title != "" {
		g.say(rdf.DCT+"alternative", rdf.Text(card.Name, "it"))
	}
	if urn := address(card.URN); urn != g.topic {
		g.say(rdf.OWL+"sameAs", urn)
	}
	if g.id.IsRuling() {
		day(rdf.DCT+"date", card.Enacted)
		return
	}
	day(eli+"date_document", card.Enacted)
	day(eli+"date_publication", card.Published)
	if !card.Presumed {
		day(eli+"first_date_entry_in_force", card.InForce)
	}
}

func (g *lawGraph) links(ctx context.Context) error {
	links, err := g.library.Relations(ctx, g.id)
	for _, l := range links {
		g.add(g.node(l.From), eli+eliRelations[l.Type], g.node(l.To))
	}
	return err
}

func (g *lawGraph) concepts(ctx context.Context) error {
	list, err := g.Store.ClassificationsUnder(ctx, string(g.id))
	for _, c := range list {
		// Article 1 is a prefix of article 10, but only holds what follows a separator.
		rest := strings.TrimPrefix(c.Target, string(g.id))
		if !c.Denied && (rest == "" || rest[0] == '~' || rest[0] == '-' && g.id != g.id.Work()) {
			g.add(g.node(c.Target), eli+"is_about", address(c.Concept))
		}
	}
	return err
}
