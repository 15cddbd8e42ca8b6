package mappings

import (
	"fmt"
	"iter"
	"slices"
	"strings"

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
	for scheme, number := range classNumbers(dc) {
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

// classNumbers yields a description's Dewey and UDC numbers, without points, and its DoGi codes.
func classNumbers(dc record.Description) iter.Seq2[record.Scheme, string] {
	return func(yield func(record.Scheme, string) bool) {
		for _, v := range dc {
			var numbers []string
			switch v.Scheme {
			case record.DDC:
				numbers = []string{strings.Replace(deweyNumber(v.Text), ".", "", 1)}
			case record.UDC:
				numbers = udcNumbers(v.Text)
			case record.DoGi, record.DoGi7099:
				numbers = []string{v.Text}
			}
			for _, number := range numbers {
				if number != "" && !yield(v.Scheme, number) {
					return
				}
			}
		}
	}
}

// deweyNumber finds the number in "346.45/02", "346.450'2", "346.450 2", "CDD 21: 346,45" or
// "346.45 (21.) Diritto privato". It returns "" if there is none.
func deweyNumber(s string) string {
	for n := digitsAt(s); n < 3; n = digitsAt(s) {
		if len(s) <= n+1 {
			return ""
		}
		s = s[n+1:]
	}
	if digitsAt(s) > 3 { // a year, a shelf mark, or a number that lost its point
		return ""
	}
	rest := strings.TrimLeft(s[3:], "/'′’ ")
	if rest == "" || rest[0] != '.' && rest[0] != ',' {
		return s[:3]
	}
	decimals := ""
	for rest = strings.TrimLeft(rest[1:], "/'′’ "); digitsAt(rest) > 0; {
		n := digitsAt(rest)
		decimals, rest = decimals+rest[:n], rest[n:]
		// Print puts a space after every third decimal. After any other, an edition follows.
		if len(decimals)%3 == 0 && !strings.Contains(rest, "ed") {
			rest = strings.TrimPrefix(rest, " ")
		}
		rest = strings.TrimLeft(rest, "/'′’")
	}
	return join(s[:3], ".", decimals)
}

// udcNumbers returns the main numbers of a compound such as "[336.2+347.7](450):004", without
// points. Auxiliaries of place, form, time and language are no classes.
func udcNumbers(s string) []string {
	var numbers []string
	expected, aside := true, 0
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case c == '(':
			aside++
		case c == ')':
			aside = max(0, aside-1)
		case c == '"':
			i += strings.IndexByte(s[i+1:], '"') + 1
		case aside > 0:
		case strings.IndexByte(":+/[;", c) >= 0:
			expected = true
		case c == '=' || c == '-' || c == '.':
			expected = false
		case isDigit(c) && expected:
			n := len(s[i:]) - len(strings.TrimLeft(s[i:], "0123456789."))
			numbers = append(numbers, strings.ReplaceAll(s[i:i+n], ".", ""))
			i, expected = i+n-1, false
		}
	}
	return numbers
}
