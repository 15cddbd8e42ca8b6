package cite

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// A date may be a year alone. The zero value is no date.
type date struct{ year, month, day int }

// String returns YYYY-MM-DD, or "" for less than a whole date.
func (d date) String() string {
	if d.day == 0 {
		return ""
	}
	return fmt.Sprintf("%04d-%02d-%02d", d.year, d.month, d.day)
}

// firstYear is that of the Statuto albertino; no older act is cited by number.
const firstYear = 1848

var thisYear = time.Now().Year()

// year reads a year of four digits, or two if short allows it. It returns 0 for anything else.
func (p *parser) year(i int, short bool) int {
	switch t := p.at(i); {
	case t.kind != number:
	case t.to-t.from == 4 && firstYear <= t.value && t.value <= thisYear+10:
		return t.value
	case t.to-t.from == 2 && short && 2000+t.value <= thisYear:
		return 2000 + t.value
	case t.to-t.from == 2 && short:
		return 1900 + t.value
	}
	return 0
}

// date reads "7 agosto 1990", "1° marzo 2022", "7/8/90" or "7.8.1990".
func (p *parser) date(i int) (date, int) {
	t := p.at(i)
	d := date{day: t.value}
	switch {
	case p.is(i, "primo"):
		d.day = 1
	case t.kind != number || t.value < 1 || t.value > 31:
		return date{}, i
	}
	j := i + 1
	if p.is(j, "o") && p.at(j).glued {
		j++ // "1o marzo"
	}
	if month, next := p.keyword(j, monthWord); next > j {
		d.month, _ = strconv.Atoi(month.value)
		j = p.past(p.skip(next, ","), ofWord)
	} else if m := p.afterDateMark(i); m > 0 && p.at(m).kind == number {
		d.month, j = p.at(m).value, p.afterDateMark(m)
	}
	if d.year = p.year(j, true); d.year == 0 || j == 0 || d.month < 1 || d.month > 12 {
		return date{}, i
	}
	// From 1927 to 1943 the year of the Fascist era follows: "19 ottobre 1930-VIII".
	if era := p.at(j + 2); d.year > 1926 && d.year < 1945 && p.is(j+1, "-") && era.kind == word &&
		strings.Trim(p.source[era.start:era.end], "IVX") == "" {
		j += 2
	}
	return d, j + 1
}

// afterDateMark returns the token after the slash, hyphen or dot that follows token i, or 0.
func (p *parser) afterDateMark(i int) int {
	switch {
	case p.is(i+1, "/"), p.is(i+1, "-"):
		return i + 2
	case p.at(i).dotted:
		return i + 1
	}
	return 0
}

// yearOf reads what dates a number: "/1990", "-90", "del 1990" or "del 7 agosto 1990".
func (p *parser) yearOf(i int) (date, int) {
	if p.is(i, "/") || p.is(i, "\\") || p.is(i, "-") && p.at(i).glued {
		if year := p.year(i+1, true); year != 0 {
			return date{year: year}, i + 2
		}
		return date{}, i
	}
	if year := p.year(i, false); year != 0 && p.typed && p.at(i-1).kind == number {
		return date{year: year}, i + 1
	}
	j := p.past(p.skip(i, ","), ofWord)
	if p.is(j, "in") && p.is(j+1, "data") {
		j += 2
	}
	if j = p.skip(j, "anno"); j == p.skip(i, ",") {
		return date{}, i
	}
	if d, next := p.date(j); next > j {
		return d, next
	}
	// "del '90", but not "del 10 per cento".
	apostrophe := j < len(p.tokens) && strings.ContainsAny(p.source[p.at(j-1).end:p.at(j).start], "'’")
	if year := p.year(j, (apostrophe || p.typed) && p.is(j-1, "del")); year != 0 {
		return date{year: year}, j + 1
	}
	return date{}, i
}
