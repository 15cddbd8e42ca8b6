// Package dictionary is the thesauri as readers use them: to search by concept, to expand a query, and
// to look a term up from A to Z.
package dictionary

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// A Dictionary adds to a set of thesauri what is worked out from them all. It is safe for concurrent use.
type Dictionary struct {
	*thesaurus.Set

	// matches holds in both directions, whichever was asserted.
	matches map[*thesaurus.Concept][]Match
	// foreign lists the languages of the names, but for Italian.
	foreign []string
	// italianWords are those of the Italian names, uninflected.
	italianWords func() map[string]bool
	spellings    func() []spelling

	mu        sync.Mutex
	alphabets map[edition]func() Alphabet
}

// A Match is a like concept elsewhere. Concept is nil if no thesaurus here has the URI.
type Match struct {
	Kind, URI string
	Concept   *thesaurus.Concept
}

const exactMatch = "exactMatch"

var inverseMatch = map[string]string{"broadMatch": "narrowMatch", "narrowMatch": "broadMatch"}

// New returns the dictionary of a set.
func New(set *thesaurus.Set) *Dictionary {
	d := &Dictionary{
		Set: set, matches: map[*thesaurus.Concept][]Match{}, alphabets: map[edition]func() Alphabet{},
	}
	d.spellings = sync.OnceValue(d.readSpellings)
	languages := map[string]bool{}
	for _, t := range set.Thesauri {
		for _, c := range t.Concepts {
			for _, name := range c.Preferred {
				languages[languageOf(name)] = true
			}
			for kind, uris := range c.Matches {
				for _, uri := range uris {
					d.addMatch(c, kind, uri)
				}
			}
		}
	}
	for _, matches := range d.matches {
		slices.SortFunc(matches, func(a, b Match) int { return strings.Compare(a.Kind+a.URI, b.Kind+b.URI) })
	}
	delete(languages, "it")
	d.foreign, d.italianWords = slices.Sorted(maps.Keys(languages)), sync.OnceValue(d.readItalianWords)
	return d
}

func (d *Dictionary) addMatch(c *thesaurus.Concept, kind, uri string) {
	add := func(to *thesaurus.Concept, m Match) {
		if !slices.Contains(d.matches[to], m) {
			d.matches[to] = append(d.matches[to], m)
		}
	}
	other := d.ByURI(uri)
	if add(c, Match{kind, uri, other}); other != nil {
		if inverse, ok := inverseMatch[kind]; ok {
			kind = inverse
		}
		add(other, Match{kind, c.URI, c})
	}
}

func (d *Dictionary) readItalianWords() map[string]bool {
	words := map[string]bool{}
	for _, t := range d.Thesauri {
		for _, c := range t.Concepts {
			for w := range italian.Words(strings.Join(c.Names().In("it"), " ")) {
				words[italian.Uninflected(italian.Fold(w.Text))] = true
			}
		}
	}
	return words
}

// Matches returns a concept's like ones, whichever of the two thesauri says so.
func (d *Dictionary) Matches(c *thesaurus.Concept) []Match { return d.matches[c] }

// languageOf is a text's language without its region. One that has none is taken for Italian.
func languageOf(t thesaurus.Text) string {
	if base, _, _ := strings.Cut(t.Lang, "-"); base != "" {
		return strings.ToLower(base)
	}
	return "it"
}

// A Keeper keeps the dictionary of a library up to date.
type Keeper struct {
	library *thesaurus.Library

	mu      sync.Mutex
	current *Dictionary
}

// Keep returns a keeper, which reads nothing yet.
func Keep(library *thesaurus.Library) *Keeper { return &Keeper{library: library} }

// Dictionary returns that of the thesauri as they are now.
func (k *Keeper) Dictionary(ctx context.Context) (*Dictionary, error) {
	set, err := k.library.Current(ctx)
	if err != nil {
		return nil, err
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.current == nil || k.current.Revision < set.Revision {
		k.current = New(set)
	}
	return k.current, nil
}
