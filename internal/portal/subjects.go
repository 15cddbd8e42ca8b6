package portal

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"strings"

	"github.com/gorilla/mux"

	"github.com/dottrina/dottrina/internal/dictionary"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/internal/web"
)

const subjectsPath = "/subjects"

// Subjects holds the thesauri.
type Subjects interface {
	Dictionary(ctx context.Context) (*dictionary.Dictionary, error)
}

// Classifications holds what editors have said that acts and their parts are about.
type Classifications interface {
	ClassificationsUnder(ctx context.Context, prefix string) ([]store.Classification, error)
	LawClassifiedWith(ctx context.Context, concept string, limit int) ([]store.Classification, error)
}

// ConceptAddress is that of a concept's page.
func ConceptAddress(c *thesaurus.Concept) string {
	return thesaurusAddress(c.Thesaurus) + "/" + url.PathEscape(c.ID)
}

func thesaurusAddress(t *thesaurus.Thesaurus) string {
	return subjectsPath + "/" + url.PathEscape(t.Name)
}

func treeAddress(t *thesaurus.Thesaurus) string { return thesaurusAddress(t) + "?view=tree" }

func branchAddress(c *thesaurus.Concept) string {
	return treeAddress(c.Thesaurus) + "&under=" + url.QueryEscape(c.ID)
}

// lang is the reader's language.
func (p *portal) lang() string { return p.Text.Tag.String() }

func (p *portal) thesaurusTitle(t *thesaurus.Thesaurus) string {
	return shorten(cmp.Or(t.Titles.Best(p.lang()).Value, t.Name), maxTitleLength)
}

// dictionary returns nil on a failure: most pages are worth showing without their concepts.
func (p *portal) dictionary(ctx context.Context) *dictionary.Dictionary {
	if p.Subjects == nil {
		return nil
	}
	d, err := p.Subjects.Dictionary(ctx)
	if err != nil && ctx.Err() == nil {
		p.Logger.ErrorContext(ctx, "looking for concepts", "error", err)
	}
	return d
}

// inThesaurus serves a page of the thesaurus that the address names, by default the built-in one.
func (p *portal) inThesaurus(
	serve func(http.ResponseWriter, *http.Request, *dictionary.Dictionary, *thesaurus.Thesaurus),
) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		d, err := p.Subjects.Dictionary(r.Context())
		if err != nil {
			p.fail(w, r, err)
		} else if t := d.Thesaurus(cmp.Or(mux.Vars(r)["thesaurus"], thesaurus.BuiltinName)); t != nil {
			serve(w, r, d, t)
		} else {
			p.Refuse(w, r, noConcept)
		}
	}
}

var noConcept = web.Problem{Status: http.StatusNotFound, Name: "no_concept"}

// A term is a name that leads to a concept.
type term struct {
	Text, Lang, Address string
	// Label is set if the concept goes by another name, and Note tells which thesaurus it is in.
	Label, LabelLang, Note string
}

func (p *portal) term(e dictionary.Entry) term {
	t := term{Text: e.Value, Lang: languageTag(e.Lang), Address: ConceptAddress(e.Concept)}
	if label := dictionary.Label(e.Concept, p.lang()); e.See {
		t.Label, t.LabelLang = label.Value, languageTag(label.Lang)
	}
	return t
}

func (p *portal) conceptTerm(c *thesaurus.Concept) term {
	return p.term(dictionary.Entry{Text: dictionary.Label(c, p.lang()), Concept: c})
}

func (p *portal) conceptTerms(concepts []*thesaurus.Concept) (terms []term) {
	for _, c := range concepts {
		terms = append(terms, p.conceptTerm(c))
	}
	return terms
}

// listedTerms tells some entries apart: namesakes in one thesaurus by what they come under, and
// all by their thesaurus if that is wanted.
func (p *portal) listedTerms(entries []dictionary.Entry, withThesaurus bool) (terms []term) {
	type name struct{ thesaurus, text string }
	nameOf := func(e dictionary.Entry) name { return name{e.Concept.Thesaurus.Name, strings.ToLower(e.Value)} }
	bearers := map[name]int{}
	for _, e := range entries {
		bearers[nameOf(e)]++
	}
	for _, e := range entries {
		var notes []string
		if withThesaurus {
			notes = append(notes, e.Concept.Thesaurus.Name)
		}
		if broader := e.Concept.Broader; len(broader) > 0 && !e.See && bearers[nameOf(e)] > 1 {
			notes = append(notes, p.Text.Say("subjects.under", dictionary.Label(broader[0], p.lang()).Value))
		}
		t := p.term(e)
		t.Note = strings.Join(notes, ", ")
		terms = append(terms, t)
	}
	return terms
}

func isModelWritten(t *thesaurus.Thesaurus) bool {
	return t.Name == thesaurus.BuiltinName && t.Imported.IsZero()
}
