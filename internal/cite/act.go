package cite

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// An act is what a citation of legislation points to, without its provisions.
type act struct {
	id      string
	date    date
	partial bool
	// What it can be cited by again.
	kind   string // "stato:legge", or the CELEX letter
	number int
	named  bool
}

// acts reads an act by its number or its name, or a list of acts of one kind.
func (p *parser) acts(i int, afterArticle bool) ([]act, int) {
	if p.at(i).kind != word {
		return nil, i
	}
	acts, next := p.numberedActs(i)
	if acts == nil {
		acts, next = p.euActs(i)
	}
	if acts == nil {
		return p.namedAct(i, afterArticle)
	}
	return acts, next
}

// numberedActs reads "legge 7 agosto 1990, n. 241", "d.lgs. 82/2005" or "leggi n. 1 e n. 2 del 2000".
func (p *parser) numberedActs(i int) ([]act, int) {
	kind, j := p.kinds.match(p, i, nil)
	// "L. 5.000" is money, and "GU L 347 del 11.12.2006" an issue of the Official Journal.
	if kind == nil || j == i+1 && p.is(i, "l") && p.isSeries(i) {
		return nil, i
	}
	urn, j, local := p.authority(kind.urn, j)
	var acts []act
	end := i
	for at := p.past(p.past(p.skip(j, ","), sameWord), ofWord); len(acts) < maxProvisions; {
		a, next := p.numberAndDate(at)
		// "leggi 1° giugno 1939, nn. 1089 e 1090"
		if last := len(acts) - 1; last >= 0 && a.number == acts[last].number+1 && a.date.year == 0 {
			a.date = acts[last].date
		}
		if next == at || acts != nil && (a.number == 0 || a.date.year == 0 && !p.mayListNumber(at, next)) {
			break
		}
		if acts, end = append(acts, a), next; p.separator(next) == next {
			break
		}
		at = p.separator(next)
	}
	if !local && acts != nil {
		urn, end = p.regionAfter(urn, end)
	}
	acts = p.complete(acts, urn)
	if acts == nil {
		return nil, i
	}
	return acts, end
}

// mayListNumber reports whether a number with no date, between i and next, is another act of a list.
func (p *parser) mayListNumber(i, next int) bool {
	if p.past(i, numberWord) > i {
		return true
	}
	d, _ := p.yearOf(p.separator(next) + 1) // "leggi 15, 59 e 127 del 1997"
	return d.year != 0
}

func (p *parser) isSeries(i int) bool {
	before := p.text(i - 1)
	return before == "serie" || before == "n" || strings.HasPrefix(before, "gu") && p.at(i-1).capitals ||
		!p.at(i).dotted && p.at(i+1).glued || !p.at(i).dotted && before == ","
}

// authority reads who made the act: the region, the province or the minister.
// local says that it was found.
func (p *parser) authority(urn string, i int) (_ string, next int, local bool) {
	who, what, _ := strings.Cut(urn, ":")
	switch who {
	case "regione", "provincia":
		j := p.pastAll(i, ofWord|fillerWord, "")
		if place, after := p.places.match(p, j, nil); place != nil {
			return who + "." + place.urn() + ":" + what, after, true
		}
	case "ministero":
		// The ministry's name may be long, and changes with each government.
		for j := i; j < i+24 && strings.HasPrefix(p.text(i-1), "minist"); j++ {
			if p.at(j).kind == number || p.past(j, numberWord) > j {
				return urn, j, false
			}
			if p.at(j).dotted || p.at(j).kind != word && !p.is(j, ",") || p.is(j, "entro") {
				break
			}
		}
	}
	return urn, i, false
}

func (pl *place) urn() string {
	if pl.region != "-" {
		return pl.region
	}
	return strings.ToLower(pl.name)
}

// regionAfter reads the region of "l.r. 10/2003 della Regione Lombardia".
func (p *parser) regionAfter(urn string, i int) (string, int) {
	j := p.pastAll(i, ofWord, ",(")
	if urn != "regione:legge" || !p.is(j, "regione") {
		return urn, i
	}
	if withRegion, next, found := p.authority(urn, j); found {
		return withRegion, next
	}
	return urn, i
}

// numberAndDate reads the two in either order. Either may be missing.
func (p *parser) numberAndDate(i int) (a act, next int) {
	if a.date, next = p.date(i); next == i && p.year(i, false) != 0 && p.is(p.skip(i+1, ","), "n") {
		a.date, next = date{year: p.at(i).value}, i+1
	}
	j := p.skip(next, ",")
	at := p.past(j, numberWord)
	if next > i && at == j {
		return a, next
	}
	if t := p.at(at); t.kind != number || t.value == 0 || t.value > 99999 {
		return a, next
	}
	a.number, next = p.at(at).value, at+1
	if d, after := p.yearOf(next); after > next && (a.date.year == 0 || a.date.year == d.year) {
		a.date, next = cmp.Or(a.date, d), after
	}
	return a, next
}

// complete gives identifiers to a list of acts. A number with no year takes that of the next act,
// or else is looked up among the acts already cited.
func (p *parser) complete(acts []act, urn string) []act {
	year := 0
	for n := range slices.Backward(acts) {
		a := &acts[n]
		year, a.kind = cmp.Or(a.date.year, year), urn
		a.partial = urn == "regione:legge" || urn == "provincia:legge" || urn == "ministero:decreto"
		switch {
		case a.number == 0 && a.date.day == 0:
		case a.number == 0:
			if cited, found := p.latest(func(b act) bool { return b.kind == urn && b.date == a.date }); found {
				*a = cited
			} else {
				a.id, a.partial = "urn:nir:"+urn+":"+a.date.String(), true
			}
		case year != 0:
			a.id = fmt.Sprintf("urn:nir:%s:%d;%d", urn, year, a.number)
			a.id = cmp.Or(p.enacted[a.id], a.id)
		default:
			*a, _ = p.latest(func(b act) bool { return b.kind == urn && b.number == a.number })
		}
	}
	if acts = slices.DeleteFunc(acts, func(a act) bool { return a.id == "" }); len(acts) == 0 {
		return nil
	}
	return acts
}

// namedAct reads "codice civile" or "TUIR". A number given with the name prevails over it.
func (p *parser) namedAct(i int, afterArticle bool) ([]act, int) {
	name, next := p.names.match(p, i, nil)
	if name == nil || !afterArticle && !p.standsAlone(name.rule, i, next) {
		return nil, i
	}
	j := p.pastAll(next, 0, ",(")
	if at := p.pastAll(p.past(j, namelyWord), sameWord, ""); at > j {
		if acts, end := p.numberedActs(at); acts != nil {
			acts[0].named = true
			return acts, end
		}
	}
	// "codice civile tedesco", "Costituzione di Weimar" and "codice penale del 1889" are other acts.
	const oldestInForce = 1930
	if d, _ := p.yearOf(next); p.past(next, foreignWord) > next || 0 < d.year && d.year < oldestInForce {
		return nil, i
	}
	return []act{{id: name.id, named: true, partial: name.rule == "latest"}}, next
}

func (p *parser) standsAlone(rule string, i, next int) bool {
	if j := p.skip(next, ","); p.past(j, articleWord) > j {
		var l provisionList
		if end := p.provisions(j, &l); end > j && !p.actFollows(end) {
			return true // "c.c., art. 2043"
		}
	}
	switch rule {
	case "article":
		return false
	case "capitals":
		return p.at(i).capitals
	case "capital":
		// Not the setting up of a company, nor a party's appearance in court.
		return p.at(i).capital && p.past(next, ofWord) == next && !p.is(next, "in") &&
			(!p.at(i).capitals && p.at(i-1).kind == word && !p.at(i-1).dotted || p.is(i-1, "della"))
	}
	return true
}
