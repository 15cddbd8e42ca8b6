package curate

import (
	"context"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// A Merger deprecates one concept for another of its thesaurus. The old one keeps its URI and its names,
// and leaves the hierarchy.
type Merger struct {
	Old, New string
	// These say what the new concept takes over.
	Classifications, Relations, Names bool
}

func (m Merger) prepare(ctx context.Context, p *Plan) error {
	old, err := findInUse(p.set, nil, m.Old)
	if err != nil {
		return err
	}
	heir, err := findInUse(p.set, old.Thesaurus, m.New)
	switch {
	case err != nil:
		return err
	case heir == old:
		return refuse(itself, Caption(old))
	case heir.Thesaurus != old.Thesaurus:
		return refuse(foreign, Caption(heir))
	case m.Classifications && old.Classifies && !heir.Classifies:
		return refuse(onlyGroups, Caption(heir))
	}
	p.begin("merge", old.Thesaurus, Caption(old), Caption(heir))
	p.focus = heir.URI
	g := &p.graph
	g.clear(old.URI, thesaurus.Deprecated)
	g.add(old.URI, thesaurus.Deprecated, boolean("true"))
	g.add(old.URI, thesaurus.ReplacedBy, rdf.IRI(heir.URI))
	m.relink(g, old, heir)
	if m.Names {
		g.inherit(heir, old, true)
	}
	if !m.Classifications {
		return nil
	}
	g.add(old.URI, thesaurus.HandsOver, boolean("true"))
	return p.moveRows(ctx, old, heir)
}

func (m Merger) relink(g *graph, old, heir *thesaurus.Concept) {
	// The heir and all above it cannot go under the heir; likewise downwards.
	above, below := append(heir.Ancestors(), heir), append(heir.Descendants(), heir)
	for _, parent := range old.Broader {
		g.unlink(old.URI, broader, parent.URI)
		if m.Relations && !slices.Contains(below, parent) && !slices.Contains(above, parent) {
			g.link(heir.URI, broader, parent.URI)
		}
	}
	for _, child := range old.Narrower {
		g.unlink(child.URI, broader, old.URI)
		parents := old.Broader // nothing is left hanging from a deprecated concept
		if m.Relations && !slices.Contains(above, child) {
			parents = []*thesaurus.Concept{heir}
		}
		for _, parent := range parents {
			if parent != child && parent != old && child != old {
				g.link(child.URI, broader, parent.URI)
			}
		}
	}
	for _, other := range old.Related {
		g.unlink(old.URI, related, other.URI)
		if m.Relations && other != old && !slices.Contains(above, other) && !slices.Contains(below, other) {
			g.link(heir.URI, related, other.URI)
		}
	}
	for kind, matches := range old.Matches {
		for i := 0; m.Relations && i < len(matches); i++ {
			g.add(heir.URI, rdf.SKOS+kind, rdf.IRI(matches[i]))
		}
	}
}

// moveRows moves the editors' classifications. Their word for either concept outweighs a denial of the other.
func (p *Plan) moveRows(ctx context.Context, old, heir *thesaurus.Concept) error {
	rows, err := p.rowsWith(ctx, old.URI)
	if err != nil {
		return err
	}
	heirs, err := p.rowsWith(ctx, heir.URI)
	if err != nil {
		return err
	}
	for target, row := range rows {
		p.replace(row, nil)
		if row.Denied && strings.HasPrefix(target, recordPrefix) {
			r, err := p.curator.store.Record(ctx, p.curator.recordID(target))
			if err != nil {
				return err
			}
			if slices.Contains(p.set.About(&r), heir) {
				continue
			}
		}
		p.replace(heirs[target], &store.Classification{
			Target: target, Concept: heir.URI, Label: published(heir), Denied: row.Denied,
		})
	}
	return nil
}
