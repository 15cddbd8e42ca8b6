package mappings

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/classmark"
	"github.com/dottrina/dottrina/record"
)

// defaultClasses are law, and the neighbouring sections that a law library wants. Since its 21st
// edition Dewey has public administration in 351-354; 355-359 is military science.
var defaultClasses = Selection{
	dewey: []string{"34", "262", "3061", "320", "350", "351", "352", "353", "354", "364", "365", "6141"},
	udc:   []string{"34"},
}

// A Selection is a set of classes that count as law. The zero value is the default one.
type Selection struct {
	dewey, udc []string // the first digits of the numbers, without points
}

// A Verdict is what a record's class numbers say about it.
type Verdict int

// The verdicts of a [Selection].
const (
	NoClass    Verdict = iota // it has no Dewey, UDC or DoGi class
	OtherClass                // none of its classes is selected
	LawClass                  // at least one is
)

// NewSelection returns the selection of the given classes. With none it is the default: 34, 262,
// 306.1, 320, 350-354, 364, 365 and 614.1.
//
// A class takes in every Dewey number that starts with its digits: "34" is 340 to 349, and "340"
// only 340 and its decimals. "350-354" is a range of sections, and "UDC 347" a class of the UDC.
// Selecting 34 selects UDC 34 too.
func NewSelection(classes []string) (Selection, error) {
	var s Selection
	for _, class := range classes {
		number, isUDC := cutPrefixFold(strings.TrimSpace(class), "UDC", "CDU")
		digits := strings.ReplaceAll(number, ".", "")
		from, to, _ := strings.Cut(number, "-")
		switch {
		case digits != "" && digitsAt(digits) == len(digits) && isUDC:
			s.udc = append(s.udc, digits)
		case digits != "" && digitsAt(digits) == len(digits) && digitsAt(number) == min(3, len(digits)):
			s.dewey = append(s.dewey, digits)
			if digits == "34" || digits == "3" {
				s.udc = append(s.udc, "34")
			}
		case !isUDC && len(number) == 7 && digitsAt(from) == 3 && digitsAt(to) == 3 && from <= to:
			for n := range 1000 {
				if section := fmt.Sprintf("%03d", n); from <= section && section <= to {
					s.dewey = append(s.dewey, section)
				}
			}
		default:
			return Selection{}, fmt.Errorf(`%q is not a class; write it as "34", "306.1", "350-354" or "UDC 347"`,
				class)
		}
	}
	return s, nil
}

// Judge tells whether a description has a selected class. Any DoGi class counts as law.
func (s Selection) Judge(dc record.Description) Verdict {
	if s.dewey == nil && s.udc == nil {
		s = defaultClasses
	}
	verdict := NoClass
	for scheme, number := range classmark.Numbers(dc) {
		selected := s.dewey
		if scheme == record.UDC {
			selected = s.udc
		}
		if scheme == record.DoGi || scheme == record.DoGi7099 ||
			slices.ContainsFunc(selected, func(class string) bool { return strings.HasPrefix(number, class) }) {
			return LawClass
		}
		verdict = OtherClass
	}
	return verdict
}
