package curate

import (
	"context"
	"fmt"
	"slices"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// A Match says how the concept mapped to stands to the one mapped from.
type Match string

// Matches lists the kinds of match. With "broad", the concept mapped to is the broader one.
func Matches() []Match { return []Match{"exact", "close", "broad", "narrow", "related"} }

// property is the match as the concept mapped to states it.
func (m Match) property() string {
	switch m {
	case "broad":
		m = "narrow"
	case "narrow":
		m = "broad"
	}
	return rdf.SKOS + string(m) + "Match"
}

// carries reports whether all that is about the one concept is also about the other.
func (m Match) carries() bool { return m != "narrow" && m != "related" }

// A Pair names a concept to map, and one to map it to.
type Pair struct{ From, To string }

// A Mapping registers matches in the one thesaurus that is mapped to. The others do not change.
type Mapping struct {
	Pairs []Pair
	Match Match
	// These say what is copied. Branch takes in every narrower concept.
	Classifications, Names, Branch bool
	// Remove withdraws the matches instead. What was copied stays.
	Remove bool
}

// A mapper carries out a mapping.
type mapper struct {
	Mapping
	*Plan
	// images holds the URIs of the concepts that take the classifications of each.
	images map[*thesaurus.Concept][]string
	placed map[*thesaurus.Concept]*thesaurus.Concept
}

func (m Mapping) prepare(ctx context.Context, p *Plan) error {
	if !slices.Contains(Matches(), m.Match) {
		return refuse(badMatch, string(m.Match), "exact, close, broad, narrow, related")
	} else if len(m.Pairs) == 0 {
		return refuse(noConcept, "")
	}
	work := mapper{m, p, map[*thesaurus.Concept][]string{}, map[*thesaurus.Concept]*thesaurus.Concept{}}
	// Every pair is known before any branch is followed, so that none is given a copy for its match.
	var ends [][2]*thesaurus.Concept
	for _, pair := range m.Pairs {
		from, to, err := work.find(pair)
		if err != nil {
			return err
		}
		p.begin("map", to.Thesaurus, Caption(from), Caption(to))
		p.focus, work.placed[from], ends = to.URI, to, append(ends, [...]*thesaurus.Concept{from, to})
	}
	if len(ends) > 1 {
		p.focus = ""
		p.Subjects = []string{fmt.Sprintf("%s (%d)", ends[0][0].Thesaurus.Name, len(ends)), p.Thesaurus}
	}
	for _, pair := range ends {
		if m.Remove {
			p.Action = "unmap"
			work.unmatch(pair[0], pair[1])
		} else {
			work.match(pair[0], pair[1], m.Match)
		}
	}
	if len(work.images) == 0 {
		return nil
	}
	return work.copyRows(ctx)
}

func (m mapper) find(names Pair) (from, to *thesaurus.Concept, err error) {
	if from, err = findInUse(m.set, nil, names.From); err == nil {
		to, err = findInUse(m.set, nil, names.To)
	}
	switch {
	case err != nil:
	case to.Thesaurus == from.Thesaurus:
		err = refuse(domestic, to.Thesaurus.Name)
	case m.graph.Thesaurus != nil && to.Thesaurus != m.graph.Thesaurus:
		err = refuse(foreign, Caption(to))
	case !m.Remove && m.Classifications && m.Match.carries() && from.Classifies && !to.Classifies:
		err = refuse(onlyGroups, Caption(to))
	}
	return from, to, err
}

func (m mapper) unmatch(from, to *thesaurus.Concept) {
	for _, kind := range Matches() {
		m.graph.remove(to.URI, kind.property(), rdf.IRI(from.URI))
	}
}

func (m mapper) match(from, to *thesaurus.Concept, kind Match) {
	m.placed[from] = to
	m.unmatch(from, to)
	m.graph.add(to.URI, kind.property(), rdf.IRI(from.URI))
	if m.Classifications && kind.carries() && to.Classifies {
		m.images[from] = append(m.images[from], to.URI)
	}
	if m.Names {
		m.graph.inherit(to, from, false)
	}
	for i := 0; m.Branch && i < len(from.Narrower); i++ {
		m.descend(from.Narrower[i], to)
	}
}

// descend matches a narrower concept with its like, which stays where it is, or copies it under parent.
func (m mapper) descend(from, parent *thesaurus.Concept) {
	image, met := m.placed[from]
	switch {
	case from.Deprecated:
		return
	case !met:
		if image = m.like(from); image == nil {
			image = m.copyConcept(from)
		}
		defer m.match(from, image, "exact")
	}
	// A copy goes under each of its parents, but for one that a cycle in the source has put below it.
	isCopy := image.Thesaurus == nil
	if isCopy && image != parent && !slices.Contains(parent.Ancestors(), image) {
		image.Broader = append(image.Broader, parent)
		m.graph.link(image.URI, broader, parent.URI)
	}
}

// like returns the concept that from is matched with already, or else one with its preferred name.
func (m mapper) like(from *thesaurus.Concept) *thesaurus.Concept {
	for _, c := range m.graph.Concepts {
		if isMatched(from, c, "exactMatch") || isMatched(from, c, "closeMatch") {
			return c.Current()
		}
	}
	if all := candidatesFor(m.set, from, m.graph.Thesaurus); len(all) > 0 && all[0].SameName {
		return all[0].To
	}
	return nil
}

// copyConcept returns the copy as a concept that belongs to no reading of the thesaurus yet.
func (m mapper) copyConcept(from *thesaurus.Concept) *thesaurus.Concept {
	image := *from
	image.URI, image.Thesaurus, image.Broader = m.graph.create(published(from)), nil, nil
	for property, texts := range map[string]thesaurus.Texts{
		prefLabel: from.Preferred, altLabel: from.Synonyms, thesaurus.Abbreviation: from.Abbreviations,
		hidden: from.Hidden, definition: from.Definitions, scopeNote: from.ScopeNotes,
	} {
		for _, text := range texts {
			m.graph.addText(image.URI, property, text)
		}
	}
	if !from.Classifies {
		m.graph.add(image.URI, thesaurus.Classifies, boolean("false"))
	}
	return &image
}

// copyRows classifies with each image all that is about its original, unless an editor has spoken of it.
func (m mapper) copyRows(ctx context.Context) error {
	all, err := m.curator.store.ClassificationsUnder(ctx, "")
	if err != nil {
		return err
	}
	spoken := map[rowKey]bool{}
	for _, row := range all {
		spoken[rowKey{row.Target, row.Concept}] = true
	}
	give := func(target string, from *thesaurus.Concept, has []*thesaurus.Concept) {
		for _, uri := range m.images[from] {
			if !spoken[rowKey{target, uri}] && !slices.Contains(has, m.graph.Concept(uri)) {
				m.replace(nil, &store.Classification{Target: target, Concept: uri})
			}
		}
	}
	for _, row := range all {
		if !row.Denied {
			give(row.Target, m.set.ByURI(row.Concept), nil)
		}
	}
	var keys []subject.Key
	for from := range m.images {
		keys = append(keys, from.Keys()...)
	}
	for r, err := range m.curator.finder.WithSubjects(ctx, keys) {
		if err != nil {
			return err
		}
		about := m.set.About(r)
		for _, c := range about {
			give(m.curator.store.RecordKey(r.ID), c, about)
		}
	}
	return nil
}
