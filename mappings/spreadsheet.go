package mappings

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/dottrina/dottrina/record"
)

// The orders that a mapping file may declare for dates such as 01/02/2020.
const (
	dayFirst   = "day-first"
	monthFirst = "month-first"
)

var (
	scientific  = regexp.MustCompile(`^(\d)(?:[.,](\d+))?[Ee]\+(\d\d)$`)
	decimal     = regexp.MustCompile(`^(\d+|\d{1,3}(?:\.\d{3}){3,}|\d{1,3}(?:,\d{3}){3,})(?:[.,]00?)?$`)
	groupedYear = regexp.MustCompile(`^([12])[.,' ](\d{3})(?:[.,]00?)?$`)
	serialDate  = regexp.MustCompile(`^([1-6]\d{4})(?:[.,]\d+)?$`)
	numericDate = regexp.MustCompile(`^(\d\d?)[-/.](\d\d?)[-/.](\d{4})(?: \d\d?[:.]\d\d.*)?$`)
)

// mendValue undoes what a spreadsheet does to numbers and dates where that is certain, and
// warns where it is not.
func (c *crosswalk) mendValue(v record.Value, dates string) record.Value {
	text, warning := v.Text, ""
	switch {
	case v.Term == record.Identifier:
		text, warning = wholeNumber(text)
		if len(text) == 9 && v.Scheme == record.ISBN && digitsAt(text) >= 8 && validISBN("0"+text) {
			text = "0" + text
		}
	case v.Term.Element() == record.Date:
		text, warning = wholeDate(text, dates)
	}
	if warning != "" {
		c.Warnings = append(c.Warnings, fmt.Sprintf("%s %.40q %s", v.Term, v.Text, warning))
	}
	v.Text, c.Repaired = text, c.Repaired || warning == "" && text != v.Text
	return v
}

// wholeNumber returns a number as it was typed, or "" and a warning if digits are lost. Other
// text comes back as it is.
func wholeNumber(text string) (number, warning string) {
	const lost = "was rounded by a spreadsheet and is left out; format the column as text and type it again"
	if m := scientific.FindStringSubmatch(text); m != nil {
		exponent, _ := strconv.Atoi(m[3]) // two digits
		number = m[1] + m[2]
		// A spreadsheet drops final zeros. One is certain if it is the check digit of an ISBN.
		if len(number) == exponent && validISBN(number+"0") {
			number += "0"
		}
		if len(number) != exponent+1 {
			return "", lost
		}
		return number, ""
	}
	if m := decimal.FindStringSubmatch(text); m != nil && len(m[1]) >= 9 {
		text = strings.NewReplacer(".", "", ",", "").Replace(m[1])
	}
	if len(text) == 13 && strings.HasPrefix(text, "97") && strings.HasSuffix(text, "000000") {
		return "", lost // rounded, then shown in full again
	}
	return text, ""
}

// wholeDate returns a date in a form that w3cdtf reads, with a warning if it will not read it all.
func wholeDate(text, order string) (date, warning string) {
	if m := groupedYear.FindStringSubmatch(text); m != nil {
		return m[1] + m[2], ""
	}
	if m := serialDate.FindStringSubmatch(text); m != nil {
		days, _ := strconv.Atoi(m[1]) // five digits
		return time.Date(1899, time.December, 30+days, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), ""
	}
	m := numericDate.FindStringSubmatch(text)
	switch {
	case m == nil && w3cdtf(text) == "" && strings.ContainsAny(text, "0123456789#"):
		return text, "has no year in four digits, and is kept as written"
	case m == nil:
		return text, ""
	case order == dayFirst:
		return m[3] + "-" + m[2] + "-" + m[1], ""
	case order == monthFirst:
		return m[3] + "-" + m[1] + "-" + m[2], ""
	}
	if date = w3cdtf(m[1] + "/" + m[2] + "/" + m[3]); date == m[3] {
		warning = `is not clear, so only its year is kept; a mapping file can say dates = "` + dayFirst + `"`
	}
	return date, warning
}
