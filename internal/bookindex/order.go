package bookindex

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/dottrina/dottrina/internal/italian"
)

// A Collation is the order of an Italian index: word by word, numbers by value, accents only to
// break a tie, and capitals not at all. It is not safe for concurrent use.
type Collation struct {
	collator *collate.Collator
	buffer   collate.Buffer
}

// NewCollation returns one.
func NewCollation() *Collation {
	return &Collation{collator: collate.New(language.Italian, collate.Numeric)}
}

// Key returns a string that sorts as the text should.
func (c *Collation) Key(text string) string {
	c.buffer.Reset()
	text = strings.ReplaceAll(strings.ToLower(fromFirstWord(text)), "’", "'")
	return string(c.collator.KeyFromString(&c.buffer, text))
}

func fromFirstWord(text string) string {
	at := strings.IndexFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
	return text[max(at, 0):]
}

// initial is the letter under which a term is found, or "" for one that starts with none.
func initial(term string) string {
	first, _ := utf8.DecodeRuneInString(fromFirstWord(term))
	if folded := []rune(italian.Fold(string(first))); unicode.IsLetter(first) && len(folded) > 0 {
		return string(unicode.ToUpper(folded[0]))
	}
	return ""
}

func inOrder(byKey map[string]Entry) []Entry {
	entries := make([]Entry, 0, len(byKey))
	for _, key := range slices.Sorted(maps.Keys(byKey)) {
		entries = append(entries, byKey[key])
	}
	return entries
}

// places are positions among the units.
type places []int

func (p *places) add(unit int) {
	if n := len(*p); n == 0 || (*p)[n-1] != unit {
		*p = append(*p, unit)
	}
}

func (p places) sorted() places {
	slices.Sort(p)
	return slices.Compact(p)
}

func (p places) locators(units []Unit) []string {
	locators := slices.Grow([]string(nil), len(p))
	for _, unit := range p {
		locators = append(locators, units[unit].Locator)
	}
	return locators
}
