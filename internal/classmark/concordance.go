package classmark

import (
	"iter"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// A concordance leads from classes to the fields of law, branches or areas, that they are in.
type concordance[Field ~string] struct {
	byNumber map[schemeNumber][]Field
	dogi     []codeRange[Field]
}

type schemeNumber struct {
	scheme record.Scheme
	number string // without points
}

type codeRange[Field ~string] struct {
	from, to string
	field    Field
}

const dogiCodeLength = len("S0001")

// add enters Dewey or UDC numbers, or DoGi codes and ranges of them.
func (c *concordance[Field]) add(scheme record.Scheme, field Field, classes []string) {
	if c.byNumber == nil {
		c.byNumber = map[schemeNumber][]Field{}
	}
	for _, class := range classes {
		if scheme == record.DoGi {
			from, to := class[:dogiCodeLength], class[len(class)-dogiCodeLength:]
			c.dogi = append(c.dogi, codeRange[Field]{from, to, field})
		} else {
			key := schemeNumber{scheme, strings.ReplaceAll(class, ".", "")}
			c.byNumber[key] = append(c.byNumber[key], field)
		}
	}
}

// lookUp returns the fields of a class. One whose jurisdiction is the Union is in european too.
func (c *concordance[Field]) lookUp(scheme record.Scheme, number string, european Field) []Field {
	var fields []Field
	switch scheme {
	case record.DoGi:
		// A category may come with descriptors: "S0297 D1323".
		for code := range strings.FieldsFuncSeq(strings.ToUpper(number), isSeparator) {
			for _, r := range c.dogi {
				if len(code) == dogiCodeLength && r.from <= code && code <= r.to {
					fields = append(fields, r.field)
				}
			}
		}
		return fields
	case record.DDC:
		var jurisdiction string
		if number, jurisdiction = withoutJurisdiction(number); strings.HasPrefix(jurisdiction, "24") {
			fields = append(fields, european)
		}
	}
	for n := len(number); n > 0; n-- {
		if found, ok := c.byNumber[schemeNumber{scheme, number[:n]}]; ok {
			return slices.Concat(fields, found)
		}
	}
	return fields
}

// Prefixes yields a description's classes, so written that one is under another if it starts with it.
// A Dewey number has neither its point nor its jurisdiction, and each DoGi code comes by itself.
func Prefixes(dc record.Description) iter.Seq2[record.Scheme, string] {
	return func(yield func(record.Scheme, string) bool) {
		for scheme, number := range Numbers(dc) {
			numbers := []string{number}
			switch scheme {
			case record.DDC:
				numbers[0], _ = withoutJurisdiction(number)
			case record.DoGi:
				numbers = strings.FieldsFunc(strings.ToUpper(number), isSeparator)
			}
			for _, number := range numbers {
				if !yield(scheme, number) {
					return
				}
			}
		}
	}
}

// withoutJurisdiction takes from a Dewey law number, written without its point, the jurisdiction
// that runs up to the zero that starts the topic: 346.45 02.
func withoutJurisdiction(number string) (rest, jurisdiction string) {
	if number < "342" || number >= "348" {
		return number, ""
	}
	jurisdiction, topic, _ := strings.Cut(number[3:], "0")
	return number[:3] + "0" + topic, jurisdiction
}

func isSeparator(r rune) bool { return strings.ContainsRune(" ,;:-/", r) }
