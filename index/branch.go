package index

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/dottrina/dottrina/internal/classmark"
	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/record"
)

// Branches and areas are where the DoGi, Dewey and UDC classes meet, so a search for one finds the
// records of every scheme.

// A lawName is one name of a branch or an area.
type lawName struct {
	words   []string // as from nameWords
	classed node
}

var lawNames = sync.OnceValue(func() (names []lawName) {
	for _, b := range record.Branches() {
		classed := hasValue{facetNumber(FacetBranch), string(b)}
		names = append(names, lawName{nameWords(b.Name()), classed}, lawName{[]string{string(b)}, classed})
	}
	for _, area := range classmark.Areas() {
		for _, name := range area.Names() {
			names = append(names, lawName{nameWords(name), inArea{area: area}})
		}
	}
	return names
})

// nameWords returns a text's folded words, without articles and prepositions.
func nameWords(text string) []string {
	var words []string
	for w := range italian.Words(text) {
		if word := italian.Fold(w.Text); !w.Elided && !italian.IsStopWord(word) {
			words = append(words, word)
		}
	}
	return words
}

// classedAs matches the branches and areas with a name that passes a test.
func classedAs(test func(name []string) bool) (named anyOf) {
	for _, name := range lawNames() {
		if test(name.words) && !slices.Contains(named, name.classed) {
			named = append(named, name.classed)
		}
	}
	return named
}

// called matches the branches and areas of which text is a whole name. It is nil if there are none.
// A branch's code is no such name: "civil" and "other" are just words.
func called(text string) anyOf {
	words := nameWords(text)
	return classedAs(func(name []string) bool { return len(name) > 1 && slices.Equal(name, words) })
}

// inBranch matches the branches and areas that a token names. "Privato" is private law and not
// also private international law, so part of a name counts only if nothing has that name.
func inBranch(t token) (node, error) {
	if len(foldedWords(t.text)) == 0 {
		return nil, nil
	}
	words := nameWords(t.text)
	if len(words) == 0 {
		return allOf{}, nil
	}
	named := classedAs(func(name []string) bool {
		return slices.Equal(name, words) || name[0] == "diritto" && slices.Equal(name[1:], words)
	})
	if named == nil {
		named = classedAs(func(name []string) bool {
			return !slices.ContainsFunc(words, func(word string) bool { return !slices.Contains(name, word) })
		})
	}
	saysSo := phrase{patterns(foldedWords(t.text), exactForm), []textField{titleField, subjectField}}
	if len(saysSo.patterns) == 1 {
		return allOf{named, preferably{word{saysSo.patterns[0], saysSo.fields}}}, nil
	}
	return allOf{named, preferably{saysSo}}, nil
}

// orClassed widens the search for a text that is nothing but the name of a branch or an area to the
// records classed there. They score nothing for it, and so come after those that have the words.
func orClassed(tree node, text string) node {
	if named := called(text); named != nil {
		return anyOf{tree, named}
	}
	return tree
}

// orOtherSchemes widens the search for a class to what other schemes put in the areas under it.
func orOtherSchemes(tree node, class string) node {
	areas, scheme := classmark.AreasUnder(class)
	all := anyOf{tree}
	for _, area := range areas {
		all = append(all, inArea{area, scheme})
	}
	return all
}

// areaTerm is how the index notes that a scheme puts a record in an area.
func areaTerm(area classmark.Area, scheme record.Scheme) string {
	return string(area) + ":" + string(scheme)
}

// inArea matches, with no score, the records that any scheme but one puts in an area.
type inArea struct {
	area   classmark.Area
	except record.Scheme
}

func (n inArea) find(ctx context.Context, s *search, in scope) (hits, error) {
	var terms []string
	for _, scheme := range []record.Scheme{record.DoGi, record.DDC, record.UDC} {
		if scheme != n.except {
			terms = append(terms, areaTerm(n.area, scheme))
		}
	}
	return s.withAny(ctx, areaField, terms, in, 0)
}

// joinName makes one token of the bare words that come next, bracketed or not, if they are the name
// of a branch or an area: materia:diritto commerciale, classe:(procedura penale).
func (p *parser) joinName() {
	start := 0
	if p.peek() == tokenOpen {
		start = 1
	}
	var words []string
	var name string
	end := 0
	for i := start; i < len(p.tokens) && p.tokens[i].kind == tokenBare; i++ {
		words = append(words, p.tokens[i].text)
		if text := strings.Join(words, " "); called(text) != nil {
			name, end = text, i+1
		}
	}
	if end > 0 {
		p.tokens = slices.Concat(p.tokens[:start], []token{{kind: tokenBare, text: name}}, p.tokens[end:])
	}
}
