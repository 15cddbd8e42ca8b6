package export

import (
	_ "embed"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A name with no given part is written whole: a body, or a person whose surname is not marked.
type name struct{ family, given string }

func (n name) String() string {
	if n.given == "" {
		return n.family
	}
	return n.family + ", " + n.given
}

//go:embed bodies.txt
var bodiesTable string

var (
	bodyWords = strings.Fields(regexp.MustCompile(`(?m)^#.*`).ReplaceAllString(bodiesTable, ""))
	// qualifiers tell namesakes apart in a catalogue: " (1843-1916)", ", 1843-1916".
	qualifiers = regexp.MustCompile(` ?[(<][^()<>]*[)>]$|, \d{3,4}\??-.*$`)
	// subdivision is the full stop of "Italia. Senato", as opposed to that of "St. John".
	subdivision = regexp.MustCompile(`\pL{4}\. | : |[(&\d]`)
)

func names(headings []string) []name {
	var list []name
	for _, heading := range headings {
		if n := parseName(heading); !slices.Contains(list, n) {
			list = append(list, n)
		}
	}
	return list
}

// parseName splits "Surname, Forename (dates)". Dublin Core does not say which names are those
// of bodies, so whatever does not look like a person stays whole.
func parseName(heading string) name {
	family, given, _ := strings.Cut(qualifiers.ReplaceAllString(heading, ""), ",")
	family, given = strings.TrimSpace(family), strings.Trim(given, ", ")
	words := strings.FieldsFunc(strings.ToLower(family), func(r rune) bool { return !unicode.IsLetter(r) })
	isBody := len(words) > 5 || subdivision.MatchString(family) || strings.Contains(given, "&") ||
		slices.ContainsFunc(words, func(w string) bool { return slices.Contains(bodyWords, w) })
	if family == "" || given == "" || isBody {
		return name{family: heading}
	}
	return name{family, given}
}

// nameFields writes names for formats in which a comma is the only sign of a person. The name
// of a body loses its commas there, or it would be read as a surname and a forename.
func nameFields(label string, list []name) []field {
	var fields []field
	for _, n := range list {
		n.family = oneLine(strings.ReplaceAll(n.family, ",", " "))
		fields = append(fields, field{label, n.String()})
	}
	return fields
}
