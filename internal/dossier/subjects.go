package dossier

import (
	"slices"

	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// describe works out the subjects of a part and of all below it, from the leaves up.
func (p *Part) describe(set *thesaurus.Set) {
	var below, treated [][]*thesaurus.Concept
	for _, part := range p.Parts {
		part.describe(set)
		// Notes, addresses and most articles have no description. That must not leave their neighbours
		// with nothing in common, as a record with no subject does.
		if len(part.Subjects)+len(part.Cover) > 0 || part.Kind == Record && part.Missing == "" {
			below = append(below, part.Subjects)
		}
		treated = append(treated, part.Subjects, part.Cover)
	}
	if p.Implied = thesaurus.Cover(p.Unit.Concepts); len(p.Parts) > 0 {
		p.Implied, p.Cover = thesaurus.LeastUpperBound(below...), thesaurus.Cover(treated...)
	}
	if p.Nested != nil {
		p.Implied = thesaurus.Cover(p.Nested.corrected(p.Implied, set))
	}
	p.Kept = p.corrected(p.Implied, set)
	p.Subjects = thesaurus.Cover(p.Kept)
}

func (n *Node) corrected(implied []*thesaurus.Concept, set *thesaurus.Set) []*thesaurus.Concept {
	return slices.Concat(concepts(set, n.With), except(implied, concepts(set, n.Without)))
}

// concepts follows merges, and passes over what the thesauri no longer have.
func concepts(set *thesaurus.Set, uris []string) (found []*thesaurus.Concept) {
	for _, uri := range uris {
		if c := (bookindex.Profile{}).Concept(set, uri); c != nil {
			found = append(found, c)
		}
	}
	return found
}

func except(all, some []*thesaurus.Concept) []*thesaurus.Concept {
	return slices.DeleteFunc(slices.Clone(all), func(c *thesaurus.Concept) bool {
		return slices.Contains(some, c)
	})
}

// Choose stores how the subjects that the owner wants differ from those implied. So the rest go on
// following the parts.
func (n *Node) Choose(wanted, implied []*thesaurus.Concept) {
	n.With, n.Without = uris(except(wanted, implied)), uris(except(implied, wanted))
}

func uris(concepts []*thesaurus.Concept) (all []string) {
	for _, c := range concepts {
		all = append(all, c.URI)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// outline is the tree as the index code takes it. address tells where each part is printed.
func (p *Part) outline(address func(*Part) string) bookindex.Node {
	n := bookindex.Node{Unit: p.Unit}
	n.Locator, n.Concepts, n.Address = p.Path, p.Subjects, address(p)
	for _, part := range p.Parts {
		n.Parts = append(n.Parts, part.outline(address))
	}
	return n
}

// Contents is the table of contents. Its addresses lead into the printable page, which is at page.
func (d *Document) Contents(lang, page string) []bookindex.Line {
	return bookindex.Contents(d.Root.outline(func(p *Part) string { return page + "#" + p.Anchor() }), lang)
}

// index is the reduced index, with the tables of authors and of cited law.
func (d *Document) index(lang string, address func(*Part) string) *bookindex.Index {
	profile := bookindex.Profile{Language: lang, SeeAlso: true, Authors: true, Law: true}
	return bookindex.BuildReduced(d.Root.outline(address), d.Thesauri, profile)
}

// Anchor is the part's id in a printed page.
func (p *Part) Anchor() string { return "part-" + p.Path }
