package curate

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

// A Suggestion is a concept that a target's text names.
type Suggestion struct {
	Concept *thesaurus.Concept
	// Words are as the text first has them, and Times counts every name of the concept.
	Words string
	Times int

	weight float64
}

const (
	titleWeight, abstractWeight, textWeight = 6, 2, 1

	longestName = 8       // words
	textRead    = 200_000 // bytes of each passage
	suggested   = 15
)

// A passage is some of a target's text, with how much a name in it counts.
type passage struct {
	text, lang string
	weight     float64
}

func (t *Target) passages() (all []passage) {
	for _, trail := range t.trails {
		all = append(all,
			passage{trail.Node().Heading, "it", titleWeight}, passage{trail.Node().Wording(), "it", textWeight})
	}
	if t.Record == nil {
		return all
	}
	own := t.Record.DC.First(record.Language)
	for _, v := range t.Record.DC {
		weight := map[record.Term]float64{record.Title: titleWeight, record.Abstract.Element(): abstractWeight}
		if w := weight[v.Term.Element()]; w > 0 {
			all = append(all, passage{v.Text, cmp.Or(v.Lang, own), w})
		}
	}
	return append(all, passage{t.Record.Text, own, textWeight})
}

// Suggest returns the concepts that a target's text names and that it could be given, best first. A
// name counts for more in a title, if it is long, and if it recurs.
func (c *Curator) Suggest(ctx context.Context, t *Target) ([]Suggestion, error) {
	set, err := c.library.Current(ctx)
	if err != nil {
		return nil, err
	}
	found := map[*thesaurus.Concept]Suggestion{}
	for _, p := range t.passages() {
		p.findNames(set, func(concept *thesaurus.Concept, words string, length int) {
			s := found[concept]
			s.Concept, s.Words, s.Times = concept, cmp.Or(s.Words, words), s.Times+1
			s.weight += p.weight * math.Sqrt(float64(length)) / float64(s.Times)
			found[concept] = s
		})
	}
	attached, err := c.Attachments(ctx, t)
	for _, a := range attached {
		delete(found, a.Concept)
	}
	all := slices.SortedFunc(maps.Values(found), func(a, b Suggestion) int {
		return cmp.Or(cmp.Compare(b.weight, a.weight), cmp.Compare(a.Concept.Name(), b.Concept.Name()))
	})
	return all[:min(len(all), suggested)], err
}

// findNames takes the longest name at each place: "danno biologico" does not also suggest "danno".
func (p passage) findNames(set *thesaurus.Set, found func(c *thesaurus.Concept, words string, length int)) {
	base, _ := language.All.Make(cmp.Or(p.lang, "it")).Base()
	lang, text := base.String(), p.text[:min(len(p.text), textRead)]
	words := slices.DeleteFunc(slices.Collect(italian.Words(text)), func(w italian.Word) bool {
		return lang == "it" && (w.Elided || italian.IsStopWord(italian.Fold(w.Text)))
	})
	for len(words) > 0 {
		n := min(len(words), longestName)
		for ; n > 0; n-- {
			name := text[words[0].Start:words[n-1].End]
			if concepts := called(set, name, lang); len(concepts) > 0 {
				for _, c := range concepts {
					found(c, tidy(name), n)
				}
				break
			}
		}
		words = words[max(n, 1):]
	}
}

// called leaves out the concepts that may not classify. Words that are very short, or have punctuation
// between them, must be written just as the concept has them.
func called(set *thesaurus.Set, words, lang string) []*thesaurus.Concept {
	strict := len(words) <= 3 || strings.ContainsAny(words, ".,;:()?!")
	return slices.DeleteFunc(slices.Clone(set.Called(words, lang)), func(c *thesaurus.Concept) bool {
		return !c.Classifies || strict && !slices.ContainsFunc(c.Names(), func(t thesaurus.Text) bool {
			name := strings.TrimRight(t.Value, ".)")
			return name == words || len(words) > 3 && strings.EqualFold(name, words)
		})
	})
}
