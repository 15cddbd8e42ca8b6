// Package author reads the headings under which sources name people and bodies, and tells which
// of them mean the same one.
package author

import (
	_ "embed"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/dottrina/dottrina/internal/italian"
)

//go:embed bodies.txt
var bodiesTable string

var (
	bodyWords = strings.Fields(regexp.MustCompile(`(?m)^#.*`).ReplaceAllString(bodiesTable, ""))
	// qualifiers tell namesakes apart in a catalogue: " (1843-1916)", ", 1843-1916".
	qualifiers = regexp.MustCompile(` ?[(<][^()<>]*[)>]$|, \d{3,4}\??-.*$`)
	// subdivision is the full stop of "Italia. Senato", as opposed to that of "St. John".
	subdivision = regexp.MustCompile(`\pL{4}\. | : |[(&\d]`)
	year        = regexp.MustCompile(`\d{4}`)
)

// Split reads "Surname, Forename (dates)". Dublin Core does not say which names are those of
// bodies, so whatever does not look like a person stays whole, with no given name.
func Split(heading string) (family, given string) {
	family, given, _ = strings.Cut(withoutQualifier(heading), ",")
	family, given = strings.TrimSpace(family), strings.Trim(given, ", ")
	if family == "" || given == "" {
		return heading, ""
	}
	words := strings.FieldsFunc(strings.ToLower(family), func(r rune) bool { return !unicode.IsLetter(r) })
	if len(words) > 5 || subdivision.MatchString(family) || strings.Contains(given, "&") ||
		slices.ContainsFunc(words, func(w string) bool { return slices.Contains(bodyWords, w) }) {
		return heading, ""
	}
	return family, given
}

func withoutQualifier(heading string) string {
	if !strings.ContainsAny(heading, ")>-") {
		return heading // as most are, and the expression is slow
	}
	return qualifiers.ReplaceAllString(heading, "")
}

// A Heading is one way of writing a name.
type Heading struct {
	// Key is the same for namesakes: the name's folded words, forename first.
	Key string

	text          string
	family, given string // as from Split
	// mark is what the qualifier says of which namesake this is: a first year, or else its words.
	mark string
}

// Read reads a heading.
func Read(text string) Heading {
	h := Heading{text: text}
	if h.family, h.given = Split(text); h.given == "" {
		h.Key = plainWords(forenameFirst(text))
	} else {
		h.Key = plainWords(h.given + " " + h.family)
		qualifier := strings.TrimPrefix(text, withoutQualifier(text))
		if h.mark = year.FindString(qualifier); h.mark == "" {
			h.mark = plainWords(qualifier)
		}
	}
	if h.Key == "" {
		h.Key = text
	}
	return h
}

// forenameFirst turns round a name whose leading surname is marked by capitals: "DE ROSA Anna".
func forenameFirst(text string) string {
	words := strings.Fields(text)
	end := slices.IndexFunc(words, func(w string) bool { return !inCapitals(w) || strings.Contains(w, ".") })
	// "ISTAT Ufficio stampa" must go on matching "Istat. Ufficio stampa".
	if end < 1 || len(words[end-1]) < 3 || len(words)-end > 2 ||
		slices.ContainsFunc(words[end:], isNoForename) {
		return text
	}
	return strings.Join(slices.Concat(words[end:], words[:end]), " ")
}

func isNoForename(word string) bool {
	lower := strings.ToLower(word)
	return word == lower || slices.Contains(bodyWords, lower)
}

func inCapitals(text string) bool {
	return text == strings.ToUpper(text) && text != strings.ToLower(text)
}

func plainWords(text string) string {
	return strings.Join(strings.FieldsFunc(italian.Fold(text), func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark)
	}), " ")
}
