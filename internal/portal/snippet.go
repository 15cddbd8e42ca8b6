package portal

import (
	"strings"
	"unicode/utf8"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/record"
)

// A snippet's size in bytes, and how much of it may come before the first match. It is all of a
// web page's text that is ever shown.
const (
	snippetLength = 260
	snippetLead   = 70
)

// marked is a text cut at its matches. The template escapes each piece, so no markup is ever
// made from harvested text.
type marked []piece

type piece struct {
	Text  string
	Match bool
}

func mark(q index.Query, text string) marked {
	var pieces marked
	done := 0
	for start, end := range q.Highlights(text) {
		pieces = append(pieces, piece{text[done:start], false}, piece{text[start:end], true})
		done = end
	}
	if done < len(text) {
		pieces = append(pieces, piece{text[done:], false})
	}
	return pieces
}

// snippetOf shows why a record was found, or else how its abstract begins.
func snippetOf(q index.Query, r record.Record) marked {
	prose := r.DC.Texts(record.Abstract, record.Note, record.TableOfContents)
	if len(prose) > 1 && isOutline(prose[0]) {
		prose[0], prose[1] = prose[1], prose[0] // an abstract says more
	}
	var headings []string
	for v := range r.DC.Values(record.Subject) {
		if !isClass(v) && !isURI(v.Text) {
			headings = append(headings, v.Text)
		}
	}
	others := []string{
		r.Text,
		strings.Join(headings, " · "),
		strings.Join(plainTexts(r, record.References, record.Source, record.Relation), " · "),
	}
	if _, ok := firstMatch(q, r.DC.First(record.Title)); !ok {
		lesser := plainTexts(r, record.Alternative, record.HasPart, record.Contributor)
		others = append(others, strings.Join(lesser, " · "))
	}
	for _, text := range append(prose, others...) {
		if at, ok := firstMatch(q, text); ok {
			return mark(q, excerpt(text, at))
		}
	}
	// A note such as "43. ed" is no description of the contents.
	const fewestWords = 4
	for _, text := range prose {
		if len(strings.Fields(text)) >= fewestWords {
			return mark(q, excerpt(text, 0))
		}
	}
	return nil
}

func firstMatch(q index.Query, text string) (at int, ok bool) {
	for start := range q.Highlights(text) {
		return start, true
	}
	return 0, false
}

// excerpt returns the whole words around an offset, with dots where the text goes on.
func excerpt(text string, at int) string {
	if at <= snippetLead || len(text) <= snippetLength {
		return shorten(text, snippetLength)
	}
	start := at
	if space := strings.IndexAny(text[at-snippetLead:at], " \n"); space >= 0 {
		start = at - snippetLead + space + 1
	}
	return "… " + shorten(text[start:], snippetLength)
}

// shorten cuts a text to about limit bytes, between words if it can.
func shorten(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	end := strings.LastIndexAny(text[:limit], " \n")
	if end < limit/2 {
		for end = limit; end > 0 && !utf8.RuneStart(text[end]); {
			end--
		}
	}
	return strings.TrimRight(text[:end], " ,;:.") + " …"
}
