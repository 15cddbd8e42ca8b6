// Package classmark reads the Dewey, UDC and DoGi classes of a description, and tells the branches and
// areas of law that they stand for.
package classmark

import (
	"iter"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// Numbers yields a description's Dewey and UDC numbers, without points, and its DoGi codes.
func Numbers(dc record.Description) iter.Seq2[record.Scheme, string] {
	return func(yield func(record.Scheme, string) bool) {
		for _, v := range dc {
			var numbers []string
			switch v.Scheme {
			case record.DDC:
				numbers = []string{deweyDigits(v.Text)}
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

// Dewey finds the number in "346.45/02", "346.450'2", "346.450 2", "CDD 21: 346,45" or
// "346.45 (21.) Diritto privato". It returns "" if there is none.
func Dewey(s string) string {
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
	return strings.TrimSuffix(s[:3]+"."+decimals, ".")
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
		case digitsAt(s[i:]) > 0 && expected:
			n := len(s[i:]) - len(strings.TrimLeft(s[i:], "0123456789."))
			numbers = append(numbers, strings.ReplaceAll(s[i:i+n], ".", ""))
			i, expected = i+n-1, false
		}
	}
	return numbers
}

func deweyDigits(class string) string { return strings.Replace(Dewey(class), ".", "", 1) }

// digitsAt counts the digits that start s.
func digitsAt(s string) int {
	n := 0
	for n < len(s) && '0' <= s[n] && s[n] <= '9' {
		n++
	}
	return n
}
