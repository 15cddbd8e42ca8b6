package author

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Names gives a name to each of some headings that have one Key. Those of the same author get the
// same name. They are all one author unless their qualifiers disagree; then each qualifier is an
// author, and the headings with none are another, since they could mean any.
func Names(namesakes []Heading) []string {
	byMark := map[string][]Heading{}
	for _, h := range namesakes {
		byMark[h.mark] = append(byMark[h.mark], h)
	}
	if len(byMark) == 1 || len(byMark) == 2 && byMark[""] != nil {
		return slices.Repeat([]string{name(namesakes, false)}, len(namesakes))
	}
	nameOf := map[string]string{}
	for mark, headings := range byMark {
		nameOf[mark] = name(headings, true)
	}
	names := make([]string, len(namesakes))
	for i, h := range namesakes {
		names[i] = nameOf[h.mark]
	}
	return names
}

// name chooses among the headings of one author. A lone one stays as it is written.
func name(headings []Heading, qualified bool) string {
	best := slices.MaxFunc(headings, compareForms)
	if len(headings) == 1 || best.given == "" {
		return best.text
	}
	name := lowered(best.family) + ", " + lowered(best.given)
	if qualified {
		name += strings.TrimPrefix(best.text, withoutQualifier(best.text))
	}
	return name
}

// compareForms prefers a marked surname, then ordinary case, then accents, then the fuller heading.
func compareForms(a, b Heading) int {
	x, y := a.merits(), b.merits()
	return cmp.Or(slices.Compare(x, y), cmp.Compare(b.text, a.text))
}

func (h Heading) merits() []int {
	name := h.family + " " + h.given
	oddWords := 0
	for word := range strings.FieldsSeq(name) {
		if isShouted(word) || word == strings.ToLower(word) && h.given != "" {
			oddWords++
		}
	}
	return []int{min(len(h.given), 1), -oddWords, len(name) - utf8.RuneCountInString(name), len(h.text)}
}

// isShouted tells a word in capitals from initials, which have points or no vowel.
func isShouted(word string) bool {
	return len(word) > 1 && inCapitals(word) && !strings.Contains(word, ".") &&
		strings.ContainsAny(plainWords(word), "aeiouy")
}

// lowered turns "D'ANGELO" into "D'Angelo".
func lowered(name string) string {
	words := strings.Fields(name)
	for i, word := range words {
		if !isShouted(word) {
			continue
		}
		inside := false
		words[i] = strings.Map(func(r rune) rune {
			if inside {
				r = unicode.ToLower(r)
			}
			inside = unicode.In(r, unicode.Letter, unicode.Mark)
			return r
		}, word)
	}
	return strings.Join(words, " ")
}
