package dictionary

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

// The bounds of one expansion, however broad the concept.
const (
	maxOwnTerms = 12
	maxTerms    = 24
	maxFamily   = 500 // concepts whose records are taken
)

// An Expansion tells what some words of a query were also taken to mean.
type Expansion struct {
	Words    string  `json:"words"`
	Concepts []Named `json:"concepts"`
	// Terms are the other names that were sought, and Narrower the names of narrower concepts.
	Terms    []string `json:"terms"`
	Narrower []string `json:"narrower"`
}

// Named identifies a concept. Name is as in [thesaurus.Concept.Name].
type Named struct {
	Name  string `json:"name"`
	URI   string `json:"uri"`
	Label string `json:"label"`
}

// Expand returns what to look for beside some words of a query, if they are the name of a concept.
func (d *Dictionary) Expand(words, query string) (index.Concept, Expansion, bool) {
	concepts := d.named(words, query)
	if len(concepts) == 0 {
		return index.Concept{}, Expansion{}, false
	}
	e := Expansion{Words: words}
	for _, c := range concepts {
		e.Concepts = append(e.Concepts, Named{c.Name(), c.URI, c.Label("it")})
	}
	family := d.family(concepts, maxFamily)
	terms := termList{d: d, seen: map[subject.Key]bool{subject.OfLabel(words, "it"): true}}
	var own, below thesaurus.Texts
	for _, c := range family[0] {
		own = slices.Concat(own, c.Preferred, c.Synonyms, c.Abbreviations)
	}
	for _, m := range family[1:] {
		below = append(below, m[0].Preferred.Best("it"))
	}
	slices.SortStableFunc(own, func(a, b thesaurus.Text) int { return usefulness(b) - usefulness(a) })
	sought := attached(family)
	sought.Names, e.Terms = terms.take(own, maxOwnTerms)
	var narrower index.Concept
	narrower.Names, e.Narrower = terms.take(below, maxTerms-len(e.Terms))
	sought.Parts = append(sought.Parts, narrower)
	return sought, e, true
}

// usefulness ranks languages by how much of the literature is in them.
func usefulness(t thesaurus.Text) int {
	return slices.Index([]string{"es", "de", "fr", "en", "it"}, languageOf(t))
}

// named returns the concepts in use that some words name: in Italian or, failing that, in any language.
// One foreign word counts only if it is the whole query, and cannot be taken for Italian.
func (d *Dictionary) named(words, query string) (concepts []*thesaurus.Concept) {
	if !strings.ContainsFunc(words, unicode.IsLetter) {
		return nil
	}
	called := d.Called(words, "it")
	if list := folded(words); len(called) == 0 &&
		(len(list) > 1 || len(list) == 1 && len(folded(query)) == 1 && d.isClearlyForeign(list[0])) {
		for _, lang := range d.foreign {
			called = append(slices.Clip(called), d.Called(words, lang)...)
		}
	}
	for _, c := range called {
		if c = c.Current(); !c.Deprecated && !slices.Contains(concepts, c) {
			concepts = append(concepts, c)
		}
	}
	return concepts
}

// isClearlyForeign is false of "sale", "rate" and "art". Italian words end in a vowel; a long one that
// does may still be foreign, if no Italian name has it.
func (d *Dictionary) isClearlyForeign(word string) bool {
	last, _ := utf8.DecodeLastRuneInString(word)
	if !strings.ContainsRune("aeiou", last) {
		return utf8.RuneCountInString(word) >= 4
	}
	return utf8.RuneCountInString(word) >= 7 && !d.italianWords()[italian.Uninflected(word)]
}

func folded(text string) (words []string) {
	for w := range italian.Words(text) {
		words = append(words, italian.Fold(w.Text))
	}
	return words
}

// A termList chooses the terms of one expansion, each once.
type termList struct {
	d    *Dictionary
	seen map[subject.Key]bool
}

func (l termList) take(names thesaurus.Texts, limit int) (sought []record.Value, shown []string) {
	const shortest = 3 // letters: "PA" is also Palermo
	shown = []string{}
	for _, name := range names {
		if len(shown) == limit {
			break
		}
		key, words := subject.OfLabel(name.Value, "it"), folded(name.Value)
		if key == "" || l.seen[key] || len(strings.Join(words, "")) < shortest {
			continue
		}
		term := record.Value{Text: name.Value}
		if lang := languageOf(name); lang != "it" && len(words) == 1 && !l.d.isClearlyForeign(words[0]) {
			term.Lang = lang
		}
		l.seen[key], sought, shown = true, append(sought, term), append(shown, name.Value)
	}
	return sought, shown
}
