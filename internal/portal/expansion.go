package portal

import (
	"context"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/dictionary"
	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/search"
)

// An expansionView tells the reader what else was sought, and how to do without it.
type expansionView struct {
	Expansions []expansion
	Added      int
	// ExactFirst is set if the order puts what was added last.
	ExactFirst bool
	// Off and On are the same search without its expansion, and with it. At most one is set.
	Off, On string
}

const narrowerShown = 5

type expansion struct {
	Words    string
	Concepts []term
	Terms    string
	Narrower folded[string]
}

func (p *portal) expansionView(ctx context.Context, q index.Query, results search.Results) expansionView {
	v := expansionView{Added: results.Added, ExactFirst: q.Sort == "" || q.Sort == index.ByRelevance}
	other := q
	if other.Literal = !q.Literal; q.Literal {
		v.On = searchAddress(other)
	}
	if len(results.Expansions) == 0 {
		return v
	}
	v.Off = searchAddress(other)
	d := p.dictionary(ctx)
	for _, e := range results.Expansions {
		shown := expansion{
			Words: e.Words, Terms: strings.Join(e.Terms, "; "), Narrower: fold(e.Narrower, narrowerShown),
		}
		if d != nil {
			var entries []dictionary.Entry
			for _, meant := range e.Concepts {
				if c, err := d.Find(meant.Name); err == nil {
					entries = append(entries, dictionary.Entry{Text: dictionary.Label(c, p.lang()), Concept: c})
				}
			}
			shown.Concepts = p.listedTerms(entries, len(d.Thesauri) > 1)
		}
		v.Expansions = append(v.Expansions, shown)
	}
	return v
}

// marking returns the query whose words a page of results marks: q with the terms of its expansions,
// if some result is there only for those.
func marking(q index.Query, results search.Results) index.Query {
	const room = 500 // bytes: well within the limits of a query
	byRelevance := q.Sort == "" || q.Sort == index.ByRelevance
	if results.Added == 0 || byRelevance && q.Offset+len(results.Hits) <= results.Total-results.Added {
		return q
	}
	var terms []string
	length := len(q.Text)
	for _, e := range results.Expansions {
		for _, name := range slices.Concat(e.Terms, e.Narrower) {
			var words []string
			for w := range italian.Words(name) {
				words = append(words, strings.ToLower(w.Text))
			}
			// Hyphens make a phrase whose words may have any form.
			if length += len(name) + 1; length < room {
				terms = append(terms, strings.Join(words, "-"))
			}
		}
	}
	q.Text = "(" + strings.Join(terms, " ") + ") " + q.Text
	return q
}

// conceptsAsked links to the concepts that a query names in the field concept:.
func (p *portal) conceptsAsked(ctx context.Context, q index.Query) (terms []term) {
	for _, name := range q.Concepts() {
		if d := p.dictionary(ctx); d != nil {
			terms = append(terms, p.conceptTerms(inUse(d.Meant(name)))...)
		}
	}
	return terms
}
