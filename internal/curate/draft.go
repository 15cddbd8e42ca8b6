package curate

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/language"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// A Draft is a concept as an editor wants it, with its texts in one language. Those in the others stay.
type Draft struct {
	// Concept is the ID of one in Thesaurus, or empty for a new one.
	Thesaurus, Concept string

	Lang, Name                                       string
	Synonyms, Abbreviations, Definitions, ScopeNotes []string
	// A notation may start with its scheme: "DDC:346.02".
	Notations []string
	// Broader and Related name concepts in any way that [Find] takes.
	Broader, Related []string
	Classifies       bool
}

// DraftOf returns the draft that would change nothing.
func DraftOf(c *thesaurus.Concept, lang string) Draft {
	in := func(texts thesaurus.Texts) []string { return values(textsIn(texts, lang)) }
	d := Draft{
		Thesaurus: c.Thesaurus.Name, Concept: c.ID, Lang: lang, Name: cmp.Or(in(c.Preferred)...),
		Synonyms: in(c.Synonyms), Abbreviations: in(c.Abbreviations),
		Definitions: in(c.Definitions), ScopeNotes: in(c.ScopeNotes),
		Broader: mentions(c.Broader), Related: mentions(c.Related), Classifies: c.Classifies,
	}
	g := graph{Thesaurus: c.Thesaurus}
	for _, code := range g.objects(rdf.IRI(c.URI), notation) {
		d.Notations = append(d.Notations, writeNotation(code))
	}
	return d
}

func mentions(concepts []*thesaurus.Concept) (all []string) {
	for _, c := range concepts {
		all = append(all, Caption(c))
	}
	return all
}

func (d Draft) prepare(_ context.Context, p *Plan) error {
	t := p.set.Thesaurus(d.Thesaurus)
	if t == nil {
		return refuse(noThesaurus, d.Thesaurus)
	}
	if _, err := language.Parse(d.Lang); err != nil || strings.Contains(d.Lang, "_") {
		return refuse(badLanguage, d.Lang)
	}
	d.Lang, d.Name = strings.ToLower(d.Lang), typed(d.Name)
	g, c := &p.graph, t.Concept(d.Concept)
	switch {
	case d.Concept == "":
		p.begin("add", t, d.Name)
		c = &thesaurus.Concept{URI: g.create(d.Name), Thesaurus: t, Classifies: true}
	case c == nil:
		return refuse(noConcept, d.Concept)
	default:
		p.begin("edit", t, Caption(c))
		if _, err := findInUse(p.set, t, c.URI); err != nil {
			return err
		}
	}
	p.focus = c.URI
	// A name is preferred or a synonym, never both.
	synonyms := slices.DeleteFunc(slices.Clone(d.Synonyms), func(s string) bool { return typed(s) == d.Name })
	d.setTexts(g, c, altLabel, c.Synonyms, synonyms)
	d.setTexts(g, c, thesaurus.Abbreviation, c.Abbreviations, d.Abbreviations)
	d.setTexts(g, c, definition, c.Definitions, d.Definitions)
	d.setTexts(g, c, scopeNote, c.ScopeNotes, d.ScopeNotes)
	if d.Classifies != c.Classifies {
		g.clear(c.URI, thesaurus.Classifies)
		g.add(c.URI, thesaurus.Classifies, boolean(strconv.FormatBool(d.Classifies)))
	}
	return cmp.Or(d.setName(g, c), d.setNotations(g, c),
		p.setLinks(c, broader, c.Broader, d.Broader), p.setLinks(c, related, c.Related, d.Related))
}

func (d Draft) setTexts(
	g *graph, c *thesaurus.Concept, property string, all thesaurus.Texts, wanted []string,
) {
	old := textsIn(all, d.Lang)
	for _, t := range old {
		if !slices.ContainsFunc(wanted, func(text string) bool { return typed(text) == typed(t.Value) }) {
			g.removeText(c.URI, property, t)
		}
	}
	for _, text := range wanted {
		text = typed(text)
		isSame := func(t thesaurus.Text) bool { return typed(t.Value) == text }
		if text != "" && !slices.ContainsFunc(old, isSame) {
			g.addText(c.URI, property, thesaurus.Text{Value: text, Lang: d.Lang})
		}
	}
}

func (d Draft) setName(g *graph, c *thesaurus.Concept) error {
	old := textsIn(c.Preferred, d.Lang)
	old = old[:min(len(old), 1)]
	switch {
	case d.Name == "" && len(c.Preferred) == len(old):
		return refuse(nameless)
	case d.Name == typed(cmp.Or(values(old)...)):
		return nil
	}
	isName := func(t thesaurus.Text) bool { return isIn(t, d.Lang) && strings.EqualFold(t.Value, d.Name) }
	for _, other := range g.Concepts {
		if other != c && !other.Deprecated && slices.ContainsFunc(other.Preferred, isName) {
			return refuse(nameTaken, Caption(other))
		}
	}
	d.setTexts(g, c, prefLabel, old, []string{d.Name})
	return nil
}

func (d Draft) setNotations(g *graph, c *thesaurus.Concept) error {
	old := g.objects(rdf.IRI(c.URI), notation)
	g.clear(c.URI, notation)
	for _, text := range d.Notations {
		code, err := readNotation(typed(text))
		// One that is there already keeps its datatype, and need not be well-formed.
		isSame := func(t rdf.Term) bool { return typed(writeNotation(t)) == typed(text) }
		if i := slices.IndexFunc(old, isSame); i >= 0 {
			code = old[i]
		} else if err != nil {
			return err
		}
		if code.Value != "" {
			g.add(c.URI, notation, code)
		}
	}
	return nil
}

func (p *Plan) setLinks(
	c *thesaurus.Concept, property string, old []*thesaurus.Concept, names []string,
) error {
	var wanted []*thesaurus.Concept
	for _, name := range names {
		other, err := Find(p.set, c.Thesaurus, name)
		switch {
		case err != nil:
			return err
		case slices.Contains(old, other):
		case other.Thesaurus != c.Thesaurus:
			return refuse(foreign, Caption(other))
		case other.Deprecated:
			return refuse(deprecated, Caption(other))
		case other == c && property == related:
			return refuse(itself, Caption(c))
		default:
			p.graph.link(c.URI, property, other.URI)
		}
		wanted = append(wanted, other)
	}
	for _, other := range old {
		if !slices.Contains(wanted, other) {
			p.graph.unlink(c.URI, property, other.URI)
		}
	}
	return nil
}
