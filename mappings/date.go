package mappings

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/dottrina/dottrina/internal/oaipmh"
)

// w3cdtf returns as much of a date as is certain, in the W3C's profile of ISO 8601, or "".
func w3cdtf(s string) string {
	if len(s) > len(time.DateOnly) && digitsAt(s) == 4 {
		if t, ok := oaipmh.ParseTime(s); ok && t.Year() >= 1000 {
			if strings.Contains(s, "00:00:00") {
				return s[:len(time.DateOnly)]
			}
			return t.Format(time.RFC3339)
		}
	}
	if len(s) == 8 && digitsAt(s) == 8 {
		s = s[:4] + "-" + s[4:6] + "-" + s[6:]
	}
	year := firstYear(s)
	if year == "" || year == s {
		return year
	}
	month, day := monthAndDay(s, year)
	for _, date := range []string{
		fmt.Sprintf("%s-%02d-%02d", year, month, day), fmt.Sprintf("%s-%02d", year, month),
	} {
		if _, err := time.Parse(time.DateOnly[:len(date)], date); err == nil {
			return date
		}
	}
	return year
}

// monthAndDay returns zeros for what s does not settle, as in 01/02/2024.
func monthAndDay(s, year string) (month, day int) {
	parts := strings.FieldsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if len(parts) > 3 || !slices.Contains(parts, year) {
		return 0, 0
	}
	var numbers []int
	named := 0
	for _, part := range parts {
		if n, err := strconv.Atoi(part); err == nil && len(part) <= 2 {
			numbers = append(numbers, n)
		} else if m := monthNamed(part); m > 0 && named == 0 {
			named = m
		} else if part != year {
			return 0, 0
		}
	}
	numbers = append(numbers, 0, 0)
	a, b := numbers[0], numbers[1]
	switch {
	case named > 0:
		return named, a
	case parts[0] == year && b == 0 && (strconv.Itoa(100 + a)[1:] > year[2:] && strings.Contains(s, "/")):
		return 0, 0 // 2003/04 is two years
	case parts[0] == year, b == 0, b > 12, a == b:
		return a, b
	case a > 12:
		return b, a
	}
	return 0, 0
}

var months = [...]string{
	"gennaio january", "febbraio february", "marzo march", "aprile april", "maggio may", "giugno june",
	"luglio july", "agosto august", "settembre september", "ottobre october", "novembre november",
	"dicembre december",
}

// monthNamed knows months in Italian and English, whole or shortened.
func monthNamed(word string) int {
	for i, names := range months {
		if len(word) >= 3 && strings.Contains(" "+names, " "+strings.ToLower(word)) {
			return i + 1
		}
	}
	return 0
}

// firstYear returns the first number in s that can be a year of publication, or "".
func firstYear(s string) string {
	for i := 0; i < len(s); i++ {
		n := digitsAt(s[i:])
		if number := s[i : i+n]; n == 4 && "1000" <= number && number < "2200" {
			return number
		}
		i += n
	}
	return ""
}
