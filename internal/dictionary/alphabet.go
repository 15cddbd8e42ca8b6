package dictionary

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/dottrina/dottrina/internal/thesaurus"
)

// An Entry is a name that leads to a concept in use.
type Entry struct {
	thesaurus.Text
	Concept *thesaurus.Concept
	// See is set unless the name is the concept's label.
	See bool

	key []byte
}

// An Alphabet is entries in Italian order, word by word.
type Alphabet []Entry

// Label is a concept's best name for a reader, with its language.
func Label(c *thesaurus.Concept, lang string) thesaurus.Text {
	return cmp.Or(c.Preferred.Best(lang), c.Synonyms.Best(lang), thesaurus.Text{Value: c.ID})
}

// Alphabet lists a thesaurus for the readers of a language. It is sorted once.
func (d *Dictionary) Alphabet(t *thesaurus.Thesaurus, lang string) Alphabet {
	d.mu.Lock()
	list := d.alphabets[edition{t, lang}]
	if list == nil {
		list = sync.OnceValue(func() Alphabet { return alphabetOf(t, lang) })
		d.alphabets[edition{t, lang}] = list
	}
	d.mu.Unlock()
	return list()
}

type edition struct {
	thesaurus *thesaurus.Thesaurus
	lang      string
}

func alphabetOf(t *thesaurus.Thesaurus, lang string) (all Alphabet) {
	names := map[*thesaurus.Concept][]string{}
	add := func(name thesaurus.Text, c *thesaurus.Concept) {
		if !c.Deprecated && !slices.Contains(names[c], name.Value) {
			names[c] = append(names[c], name.Value)
			all = append(all, Entry{Text: name, Concept: c, See: name.Value != Label(c, lang).Value})
		}
	}
	for _, c := range t.Concepts {
		label := Label(c, lang)
		add(label, c.Current())
		for _, name := range slices.Concat(c.Synonyms, c.Abbreviations) {
			if languageOf(name) == languageOf(label) || languageOf(name) == lang || name.Lang == "" {
				add(name, c.Current())
			}
		}
	}
	return all.sorted()
}

// Sorted returns the labels of the concepts in use among some.
func Sorted(concepts []*thesaurus.Concept, lang string) (all Alphabet) {
	for _, c := range concepts {
		if !c.Deprecated {
			all = append(all, Entry{Text: Label(c, lang), Concept: c})
		}
	}
	return all.sorted()
}

func (a Alphabet) sorted() Alphabet {
	if len(a) == 0 {
		return a
	}
	key := filingKeys()
	for i := range a {
		a[i].key = key(a[i].Value)
	}
	slices.SortStableFunc(a, func(x, y Entry) int { return bytes.Compare(x.key, y.key) })
	return a
}

// filingKeys returns a function for one goroutine. A name files under its first letter or digit.
func filingKeys() func(string) []byte {
	collator, buffer := collate.New(language.Italian, collate.IgnoreCase, collate.Numeric), &collate.Buffer{}
	isMark := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return func(name string) []byte {
		return collator.KeyFromString(buffer, strings.TrimLeftFunc(name, isMark))
	}
}

// From returns the place of the first entry that does not file before some letters.
func (a Alphabet) From(letters string) int { return a.from(filingKeys()(letters)) }

func (a Alphabet) from(key []byte) int {
	i, _ := slices.BinarySearchFunc(a, key, func(e Entry, key []byte) int { return bytes.Compare(e.key, key) })
	return i
}

// Letters returns those from A to Z that some entry starts with.
func (a Alphabet) Letters() (letters []string) {
	key := filingKeys()
	for letter := 'a'; letter <= 'z'; letter++ {
		if i := a.from(key(string(letter))); i < len(a) &&
			strings.HasPrefix(strings.Join(folded(a[i].Value), ""), string(letter)) {
			letters = append(letters, string(unicode.ToUpper(letter)))
		}
	}
	return letters
}
