package dictionary

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/thesaurus"
)

// A spelling is a name or a code, as folded words that each follow a space.
type spelling struct {
	words   string
	name    thesaurus.Text
	concept *thesaurus.Concept
	hidden  bool
}

func spaced(text string) string { return " " + strings.Join(folded(text), " ") }

func (d *Dictionary) readSpellings() (all []spelling) {
	for _, t := range d.Thesauri {
		for _, c := range t.Concepts {
			if c.Current().Deprecated {
				continue
			}
			names := c.Names()
			for _, n := range c.Notations {
				if n.Scheme != thesaurus.BranchScheme {
					names = append(names, thesaurus.Text{Value: n.Code})
				}
			}
			for _, name := range names {
				all = append(all, spelling{spaced(name.Value), name, c.Current(), slices.Contains(c.Hidden, name)})
			}
		}
	}
	return all
}

// LookUp returns an entry for each concept with a name or a code whose words start with those typed.
// The reader's language and Italian come first; then whole names, names that start so, and short ones.
func (d *Dictionary) LookUp(typed, lang string) (found []Entry) {
	const maxWords = 20
	whole, starts := spaced(typed), folded(typed)
	if len(starts) == 0 || len(starts) > maxWords {
		return nil
	}
	for i := range starts {
		starts[i] = " " + starts[i]
	}
	type candidate struct {
		*spelling
		faults int
	}
	var candidates []candidate
	all := d.spellings()
	for i := range all {
		s := &all[i]
		if slices.ContainsFunc(starts, func(start string) bool { return !strings.Contains(s.words, start) }) {
			continue
		}
		c, in := candidate{spelling: s}, languageOf(s.name)
		for _, fault := range []bool{
			in != lang && in != "it", s.words != whole, !strings.HasPrefix(s.words, whole),
			s.name.Value != s.concept.Label(lang),
		} {
			if c.faults *= 2; fault {
				c.faults++
			}
		}
		candidates = append(candidates, c)
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		return cmp.Or(a.faults-b.faults, len(a.words)-len(b.words))
	})
	seen := map[*thesaurus.Concept]bool{}
	for _, c := range candidates {
		if seen[c.concept] {
			continue
		}
		e := Entry{Text: Label(c.concept, lang), Concept: c.concept}
		if !c.hidden && c.name.Value != e.Value {
			e.Text, e.See = c.name, true
		}
		found, seen[c.concept] = append(found, e), true
	}
	return found
}

// Suggest returns the names, in the reader's language or in Italian, that complete what is being typed.
func (d *Dictionary) Suggest(typed, lang string, limit int) (names []string) {
	for _, e := range d.LookUp(typed, lang) {
		if in := languageOf(e.Text); len(names) == limit || in != lang && in != "it" {
			break
		}
		if !slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, e.Value) }) {
			names = append(names, e.Value)
		}
	}
	return names
}
