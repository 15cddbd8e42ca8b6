package bookindex

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/extent"
)

// A rank is a kind of source. They are in the order of a table of authorities.
type rank int

const (
	constitution rank = iota
	treaties
	europeanActs
	codes
	stateActs
	localActs
	caseLaw
	ranks
)

// mainCodes come first, as on a jurist's shelf; the courts, likewise.
var (
	mainCodes = []string{
		"preleggi", "c.c.", "disp. att. c.c.", "c.p.c.", "disp. att. c.p.c.",
		"c.p.", "c.p.p.", "disp. att. c.p.p.",
	}
	mainCourts = []string{
		"ECLI:IT:COST", "celex:6", "ruling:echr", "ECLI:IT:CASS", "ruling:cass", "ECLI:IT:CDS",
	}

	yearAndNumber = regexp.MustCompile(`:\d?(\d{4})(?:-\d\d-\d\d)?(?:(?:[;:]|[A-Z]+)(\d+))?`)
	local         = regexp.MustCompile(`^urn:nir:(?:regione|provincia|comune)`)
)

// An authority is an act or a ruling, with what cites it and each of its articles.
type authority struct {
	id    cite.ID
	label string
	rank  rank
	// Within a rank the order is by shelf, body, year and number.
	shelf, year, number int
	body                string

	whole    places
	articles map[cite.ID]places
}

func newAuthority(id cite.ID) *authority {
	a := &authority{id: id, label: id.Label(), rank: stateActs, articles: map[cite.ID]places{}}
	name, body := string(id), string(id)
	if m := yearAndNumber.FindStringSubmatchIndex(name); m != nil {
		body = name[:m[0]]
		a.year, _ = strconv.Atoi(name[m[2]:m[3]])                   // digits
		a.number, _ = strconv.Atoi(name[max(m[4], 0):max(m[5], 0)]) // digits, or none
	}
	short := strings.TrimSuffix(a.label[strings.LastIndex(a.label, "(")+1:], ")")
	switch {
	case id.IsRuling():
		a.rank, a.body = caseLaw, body
		a.shelf = placeAmong(mainCourts, func(court string) bool { return strings.HasPrefix(name, court) })
	case strings.Contains(name, ":costituzione"), strings.Contains(name, ":legge.costituzionale"):
		a.rank = constitution
	case strings.HasPrefix(name, "celex:1"), strings.HasPrefix(name, "coe:"):
		a.rank, a.body = treaties, body
	case strings.HasPrefix(name, "celex:"):
		a.rank = europeanActs
	case local.MatchString(name):
		a.rank = localActs
		a.body, _, _ = strings.Cut(strings.TrimPrefix(name, "urn:nir:"), ":")
	case strings.Contains(name, ":codice."), strings.HasPrefix(short, "cod."),
		slices.Contains(mainCodes, short):
		a.rank, a.shelf = codes, placeAmong(mainCodes, func(code string) bool { return code == short })
	}
	return a
}

func placeAmong(first []string, is func(string) bool) int {
	if i := slices.IndexFunc(first, is); i >= 0 {
		return i
	}
	return len(first)
}

func compareAuthorities(a, b *authority) int {
	return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.shelf, b.shelf), cmp.Compare(a.body, b.body),
		cmp.Compare(a.year, b.year), cmp.Compare(a.number, b.number), cmp.Compare(a.id, b.id))
}

// citedLaw lists a comma or a lettera under its article.
func citedLaw(units []Unit, say words) []Entry {
	byID := map[cite.ID]*authority{}
	for i, u := range units {
		for _, id := range u.Cites {
			work := id.Work()
			if id.IsRuling() {
				work = id // a civil and a criminal ruling may have one number
			}
			if byID[work] == nil {
				byID[work] = newAuthority(work)
			}
			if a, article := byID[work], id.Article(); article == "" {
				a.whole.add(i)
			} else {
				a.articles[article] = append(a.articles[article], i)
			}
		}
	}
	entries := []Entry{}
	for _, a := range slices.SortedFunc(maps.Values(byID), compareAuthorities) {
		if len(entries) == 0 || entries[len(entries)-1].Term != say.ranks[a.rank] {
			entries = append(entries, Entry{Term: say.ranks[a.rank]})
		}
		last := &entries[len(entries)-1]
		last.Entries = append(last.Entries, a.entry(units))
	}
	return entries
}

func (a *authority) entry(units []Unit) Entry {
	e := Entry{Term: a.label, IDs: []string{string(a.id)}, Locators: a.whole.locators(units)}
	order := map[cite.ID][]int{}
	for id := range a.articles {
		order[id] = extent.Order(strings.TrimPrefix(string(id), string(a.id)))
	}
	for _, id := range slices.SortedFunc(maps.Keys(order), func(x, y cite.ID) int {
		return cmp.Or(slices.Compare(order[x], order[y]), cmp.Compare(x, y))
	}) {
		e.Entries = append(e.Entries, Entry{
			Term: strings.TrimSuffix(id.Label(), " "+a.label), IDs: []string{string(id)},
			Locators: a.articles[id].sorted().locators(units),
		})
	}
	return e
}
