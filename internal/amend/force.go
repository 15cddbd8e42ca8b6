package amend

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/italian"
)

// vacatio is the ordinary number of days from publication to entry into force.
const vacatio = 15

// wellKnown has the days of acts whose texts are passed round without the clause that gives them.
var wellKnown = map[cite.ID]act.Date{
	"urn:nir:stato:costituzione:1947-12-27":                                "1948-01-01",
	"urn:nir:stato:codice.civile:1942-03-16;262":                           "1942-04-21",
	"urn:nir:stato:codice.procedura.civile:1940-10-28;1443":                "1942-04-21",
	"urn:nir:stato:codice.penale:1930-10-19;1398":                          "1931-07-01",
	"urn:nir:presidente.repubblica:codice.procedura.penale:1988-09-22;447": "1989-10-24",
}

var entersIntoForce = regexp.MustCompile(
	`(?i)(?:^|[.;,] )(?:il|la|le disposizioni (?:del|della|di cui al|di cui alla)) ` +
		`presente (?:legge|decreto|codice|regolamento|testo|provvedimento|statuto|costituzione)(?:[ -]\pL+)?` +
		`(?:,[^.;]*,|[^;]*\. Ess[oa]| (?:sarà|sara'|è|e') [^.;]* ed?)? ` +
		`entr(?:a|ano|er[aà]'?|eranno) in vigore ([^;]*)`)

// EntryIntoForce returns the day on which an act came into force: as its publisher or its own words
// state, and else fifteen days after its publication. If the day of publication is needed and not
// known, that of enactment stands in for it, and the result is not certain. With neither, it is empty.
func EntryIntoForce(a *act.Act) (day act.Date, certain bool) {
	if day := cmp.Or(wellKnown[a.ID], a.InForce); day != "" {
		return day, true
	}
	var when tokens
	for _, part := range a.Body.Children {
		for n := range part.Own() {
			if part.Kind == act.Annex || !strings.Contains(n.Text, "in vigore") {
				continue
			}
			if m := entersIntoForce.FindStringSubmatch(n.Text); m != nil {
				when = lex(m[1])
			}
		}
	}
	if day, _ := when.date(when.past(when.past(when.past(0, "since"), "the", "from"), "the")); day != "" {
		return day, true
	}
	published := cmp.Or(a.Published, a.Enacted)
	if published == "" {
		return "", false
	}
	day, read := when.after(published)
	if !read && a.AsOf > published && a.AsOf < day {
		return a.AsOf, false // its publisher had it in force by then
	}
	return day, a.Published != "" && (read || when == nil)
}

// after reads "il giorno successivo", "il trentesimo giorno", "sei mesi dopo" as from a day.
func (ts tokens) after(published act.Date) (day act.Date, read bool) {
	const near = 8 // the words that say when come first
	for i := range min(len(ts), near) {
		n, end := ts.count(i)
		switch {
		case end > i && ts.is(end, "giorno", "giorni") && !ts.is(end+1, "del"):
			return published.Add(n), true
		case end > i && ts.is(end, "mese", "mesi"):
			return act.DateOf(published.Time().AddDate(0, n, 0)), true
		case end > i && ts.is(end, "anno", "anni"):
			return act.DateOf(published.Time().AddDate(n, 0, 0)), true
		case end > i:
			return published.Add(vacatio), false
		case ts.is(i, "giorno") && ts.is(i+1, "successivo", "dopo", "seguente"):
			return published.Add(1), true
		case ts.is(i, "giorno", "data") && ts.is(i+1, "stesso", "stessa", "della", "di"):
			return published, true
		}
	}
	return published.Add(vacatio), false
}

// count reads a number in digits, in words, or as an ordinal.
func (ts tokens) count(i int) (n, end int) {
	if n, end := ts.ordinal(i); end > i {
		return n, end
	}
	if n, ok := italian.Cardinal(ts.at(i).text); ok {
		return n, i + 1
	}
	if n, err := strconv.Atoi(ts.at(i).text); err == nil {
		return n, i + 1
	}
	return 0, i
}

// date reads "1° gennaio 2026".
func (ts tokens) date(i int) (act.Date, int) {
	day, end := ts.count(ts.skip(i, "giorno"))
	month := italian.Month(ts.at(end).text)
	date, err := act.ParseDate(fmt.Sprintf("%s-%d-%d", ts.at(end+1).text, month, day))
	if err != nil {
		return "", i
	}
	return date, end + 2
}
