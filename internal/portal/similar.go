package portal

import (
	"context"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/record"
)

const (
	similarShown = 4
	similarWords = 8
)

// similar lists the records of r's branch that best match the words of its title and subjects.
func (p *portal) similar(ctx context.Context, r record.Record) []summary {
	words := topicWords(r)
	if len(words) == 0 {
		return nil
	}
	q := index.Query{Like: strings.Join(words, " "), Limit: similarShown + 1, NoFacets: true}
	if len(r.Branches) > 0 {
		q = filtered(q, index.FacetBranch, string(r.Branches[0]))
	}
	results, err := p.Catalogue.Search(ctx, q)
	if err != nil {
		return nil // the page is whole without them
	}
	hits := slices.DeleteFunc(results.Hits, func(h search.Hit) bool {
		return h.ID == r.ID || slices.ContainsFunc(h.Copies, func(c index.Copy) bool { return c.ID == r.ID })
	})
	return summarise(p.Text, index.Query{}, hits[:min(len(hits), similarShown)])
}

// topicWords leaves out the words of the branch's own name, which all its records share.
func topicWords(r record.Record) []string {
	seen := map[string]bool{}
	for _, b := range r.Branches {
		for _, word := range plainWords(b.Name()) {
			seen[word] = true
		}
	}
	var words []string
	for v := range r.DC.Values(record.Title, record.Subject) {
		for _, word := range plainWords(v.Text) {
			if len(word) > 3 && !seen[word] && !italian.IsStopWord(word) && len(words) < similarWords {
				seen[word], words = true, append(words, word)
			}
		}
	}
	return words
}
