package structure

import (
	"bytes"
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/plaintext"
)

// A Class is a kind of document, as its file describes it. docs/legislation.md has the format.
type Class struct {
	Name string `toml:"name"`
	Rule bool   `toml:"rule"`
	// Hierarchy lists the ranks, outermost first, each with its elements.
	Hierarchy  [][]act.Kind       `toml:"hierarchy"`
	Vocabulary map[act.Kind]Words `toml:"vocabulary"`
	// Unit is the element that holds the wording. Commi says that it has commi, lettere and numeri.
	Unit  act.Kind `toml:"unit"`
	Commi bool     `toml:"commi"`
	// Ordinals gives the words for each number.
	Ordinals map[string][]string `toml:"ordinals"`
	// Opening and Closing are how the preamble and the closing formula start.
	Opening []string `toml:"opening"`
	Closing []string `toml:"closing"`
	// CitedAs lists the terms by which its documents are named and cited.
	CitedAs []string `toml:"cited_as"`
	// Citation is for a class whose citations package cite does not read.
	Citation *CitationWords `toml:"citation"`

	ranks    map[act.Kind]int
	numbers  map[string]string
	keywords []keyword // longest first
}

// Words are what starts an element: a word with a number after it, or a phrase alone.
type Words struct {
	Numbered []string `toml:"numbered"`
	Alone    []string `toml:"alone"`
}

// CitationWords are the words of citations such as "artículo 1 de la ley 11/1998".
type CitationWords struct {
	// Authority goes into the identifiers.
	Authority string `toml:"authority"`
	// Parts gives the words for "art", "com" and "let".
	Parts map[string][]string `toml:"parts"`
	// Links may stand between the parts, and Self before a term that means the document itself.
	Links []string `toml:"links"`
	Self  []string `toml:"self"`
}

type keyword struct {
	text     string
	kind     act.Kind
	numbered bool
}

//go:embed classes/*.toml
var classFiles embed.FS

var builtIn = sync.OnceValue(func() (all []*Class) {
	names, _ := fs.Glob(classFiles, "classes/*.toml") // the pattern is well formed
	for _, name := range names {
		data, _ := classFiles.ReadFile(name) // just listed
		c, err := ParseClass(data)
		if err != nil {
			panic(fmt.Sprintf("embedded %s: %v", name, err))
		}
		all = append(all, c)
	}
	return all
})

// Classes returns the built-in classes, the Italian act first. They must not be changed.
func Classes() []*Class { return slices.Clone(builtIn()) }

// ParseClass reads a class file.
func ParseClass(data []byte) (*Class, error) {
	data, err := plaintext.ReadAll(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("class file: %w", err)
	}
	c := &Class{ranks: map[act.Kind]int{}, numbers: map[string]string{}}
	if err := toml.NewDecoder(bytes.NewReader(data)).DisallowUnknownFields().Decode(c); err != nil {
		if at, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, _ := at.Position()
			return nil, fmt.Errorf("class file, line %d: %w", line, at)
		}
		return nil, fmt.Errorf("class file: %w", err)
	}
	if c.Name == "" || len(c.Vocabulary) == 0 {
		return nil, errors.New("class file: it needs a name and a vocabulary")
	}
	for i, kinds := range c.Hierarchy {
		for _, kind := range kinds {
			c.ranks[kind] = i + 1
		}
	}
	if _, known := c.Vocabulary[c.Unit]; c.Unit != "" && !known {
		return nil, fmt.Errorf("class %s: the unit %q is not in the vocabulary", c.Name, c.Unit)
	}
	for kind, words := range c.Vocabulary {
		if c.ranks[kind] == 0 {
			return nil, fmt.Errorf("class %s: %q is in the vocabulary but not in the hierarchy", c.Name, kind)
		}
		for i, text := range slices.Concat(words.Numbered, words.Alone) {
			if text == "" {
				return nil, fmt.Errorf("class %s: %q has an empty word", c.Name, kind)
			}
			c.keywords = append(c.keywords, keyword{text, kind, i < len(words.Numbered)})
		}
	}
	slices.SortStableFunc(c.keywords, func(a, b keyword) int {
		return cmp.Or(len(b.text)-len(a.text), cmp.Compare(a.kind, b.kind))
	})
	for number, words := range c.Ordinals {
		for _, word := range words {
			c.numbers[strings.ToLower(word)] = number
		}
	}
	return c, nil
}

// startsWithAny reports whether a line starts with one of some phrases, as whole words in any case.
func startsWithAny(line string, phrases []string) bool {
	return slices.ContainsFunc(phrases, func(p string) bool {
		return hasPrefixFold(line, p) && !startsWithLetter(line[len(p):])
	})
}

func hasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}
