package export

import (
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/author"
	"github.com/dottrina/dottrina/record"
)

// A name with no given part is written whole: a body, or a person whose surname is not marked.
type name struct{ family, given string }

func (n name) String() string {
	if n.given == "" {
		return n.family
	}
	return n.family + ", " + n.given
}

// Editors returns the names by which a book with no author is cited, as "Rossi, Anna".
func Editors(r record.Record) (all []string) {
	for _, n := range newReference(&r).editors {
		all = append(all, n.String())
	}
	return all
}

func names(headings []string) []name {
	var list []name
	for _, heading := range headings {
		if n := parseName(heading); !slices.Contains(list, n) {
			list = append(list, n)
		}
	}
	return list
}

func parseName(heading string) name {
	family, given := author.Split(heading)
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
