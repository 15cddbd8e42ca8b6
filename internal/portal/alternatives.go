package portal

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/dottrina/dottrina/index"
)

const (
	// maxWordsDropped bounds the searches that one fruitless search sets off.
	maxWordsDropped    = 6
	alternativesBudget = time.Second
)

// alternatives tries wider searches than q, and links to those that find something.
func (p *portal) alternatives(ctx context.Context, q index.Query) []link {
	ctx, cancel := context.WithTimeout(ctx, alternativesBudget)
	defer cancel()
	var links []link
	try := func(label string, wider index.Query) {
		wider.Offset, wider.Limit, wider.NoFacets = 0, 1, true
		// A suggestion that fails is merely not made.
		if results, err := p.Catalogue.Search(ctx, wider); err == nil && results.Total > 0 {
			links = append(links, link{Text: label, Address: searchAddress(wider), Count: results.Total})
		}
	}
	if len(q.Filters) > 0 {
		try(p.Text.Say("results.unfiltered"), index.Query{Text: q.Text, Sort: q.Sort, Literal: q.Literal})
	}
	for _, text := range widerTexts(q.Text) {
		q.Text = text
		try(text, q)
	}
	return links
}

// narrowingMarks matches quotes, and the dash that excludes a word. Pasted titles have both.
var narrowingMarks = regexp.MustCompile(`["“”„«»]|(^|[\s(])-\b`)

// widerTexts returns a text without its narrowing marks, or else without each of its words in
// turn. A lone word, perhaps misspelt, gives its first letters.
func widerTexts(text string) []string {
	if plain := narrowingMarks.ReplaceAllString(text, "$1"); plain != text {
		return []string{plain}
	}
	words := strings.Fields(text)
	if letters := []rune(text); len(words) == 1 && len(letters) > 5 && !strings.ContainsAny(text, "*:") {
		return []string{string(letters[:max(4, len(letters)/2)]) + "*"}
	}
	var texts []string
	for i := 0; len(words) > 1 && i < min(len(words), maxWordsDropped); i++ {
		texts = append(texts, strings.Join(slices.Concat(words[:i], words[i+1:]), " "))
	}
	return texts
}
