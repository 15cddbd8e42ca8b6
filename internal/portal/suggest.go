package portal

import (
	"context"
	"net/http"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

const (
	maxSuggestions       = 8
	maxSuggestedAuthors  = 3
	maxSuggestedConcepts = 3
	// minLettersTyped keeps the word being typed from standing for half the index.
	minLettersTyped = 3
	suggestBudget   = 500 * time.Millisecond
)

type suggestions struct {
	Texts []string `json:"suggestions"`
}

// apiSuggest offers concepts, authors and titles that complete what is being typed.
func (p *portal) apiSuggest(w http.ResponseWriter, r *http.Request) {
	typed := web.Parameters(r).Get("q")
	words := plainWords(typed)
	all := suggestions{Texts: []string{}}
	// Whoever writes fields, phrases or citations is past needing help.
	expert := strings.ContainsAny(typed, `:"*()0123456789`)
	if expert || len(words) == 0 || len(words[len(words)-1]) < minLettersTyped {
		writeJSON(w, http.StatusOK, all)
		return
	}
	ctx, cancel := context.WithTimeout(r.Context(), suggestBudget)
	defer cancel()
	if d := p.dictionary(ctx); d != nil {
		for _, name := range d.Suggest(typed, p.lang(), maxSuggestedConcepts) {
			all.add(name)
		}
	}
	concepts := len(all.Texts)
	group := ":(" + strings.Join(words, " ") + "*)"
	// A search that fails merely suggests nothing.
	byAuthor, _ := p.Catalogue.Search(ctx, index.Query{Text: "author" + group, Limit: 1})
	for _, c := range byAuthor.Facets[index.FacetAuthor] {
		if len(all.Texts) < concepts+maxSuggestedAuthors && startsWords(words, c.Value) {
			all.add(qualifier.Split(c.Value, 2)[0])
		}
	}
	titles := index.Query{Text: "title" + group, Limit: 2 * maxSuggestions, NoFacets: true}
	byTitle, _ := p.Catalogue.Search(ctx, titles)
	for _, hit := range byTitle.Hits {
		title := hit.DC.First(record.Title)
		if proper, _, _ := strings.Cut(title, " : "); startsWords(words, proper) {
			title = proper
		}
		all.add(title)
	}
	writeJSON(w, http.StatusOK, all)
}

func (s *suggestions) add(text string) {
	text = strings.TrimSpace(text)
	fits := text != "" && len(text) <= maxTitleLength && len(s.Texts) < maxSuggestions
	if fits && !slices.Contains(s.Texts, text) {
		s.Texts = append(s.Texts, text)
	}
}

// startsWords reports whether each of the prefixes starts a word of text.
func startsWords(prefixes []string, text string) bool {
	spaced := " " + strings.Join(plainWords(text), " ")
	return !slices.ContainsFunc(prefixes, func(prefix string) bool {
		return !strings.Contains(spaced, " "+prefix)
	})
}

// plainWords returns a text's runs of letters, folded, which have no meaning in the query language.
func plainWords(text string) []string {
	return strings.FieldsFunc(italian.Fold(text), func(r rune) bool { return !unicode.IsLetter(r) })
}
