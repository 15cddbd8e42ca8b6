package cite

import "strings"

// court reads a court's name, and the town that follows that of a lower court.
func (p *parser) court(i int, l *rulingList) int {
	c, next := p.courts.match(p, i, nil)
	// "ricorso per cassazione" and "si consulta" name no court.
	commonWord := !p.isName(i) && next == i+1 && (!p.at(i).dotted || p.is(i, "cassazione"))
	if c == nil || commonWord && !p.is(i-1, "della") {
		return i
	}
	l.bench.court = c.code
	if isLower(c.code) {
		return p.town(next, &l.bench)
	}
	if j := p.sectionNumber(next); c.code == "CASS" && p.at(next).value < 8 && p.is(j, ",") {
		return j // "Cass. 5, n. 795/2011"
	}
	return next
}

func isLower(code string) bool {
	return code != "cjeu" && code != "echr" && code == strings.ToLower(code)
}

// town reads the words with a capital that name a seat.
func (p *parser) town(i int, b *bench) int {
	j := p.past(p.skip(i, ","), ofWord)
	if seat, next := p.places.match(p, j, nil); seat != nil {
		b.place = seat.urn()
		return next
	}
	var words []string
	for ; len(words) < 5 && p.at(j).kind == word && p.at(j).capital; j++ {
		if p.past(j, sectionWord|numberWord|rulingWord|ordinalWord|unionWord|ofWord) > j {
			break
		}
		if words, i = append(words, p.text(j)), j+1; p.at(j).dotted && len(p.text(j)) > 1 {
			break
		}
	}
	b.place = strings.Join(words, ".")
	return i
}

// otherCourt reports whether a court starts at i that ends the list. One that belongs to the list
// is left for detail to read.
func (p *parser) otherCourt(i int, l *rulingList) bool {
	var other rulingList
	if p.court(i, &other) == i {
		return false
	}
	if other.bench.court == l.bench.court && !isLower(l.bench.court) {
		// A court that is named again starts afresh: its branch and seat do not carry over.
		cited := len(l.decisions) > 0 || l.date.day != 0
		return cited && l.adopted == 0 && (p.at(i-1).kind != word || p.is(i-1, "e"))
	}
	if l.bench.court != "" {
		// "sez. trib." and "Sez. App." name a section, not a court.
		return p.past(i, branchWord|fillerWord) == i || other.bench.place != "" && len(l.decisions) > 0
	}
	// "sentenza n. 1/2020 della Corte", but not "sentenza n. 1/2020; Corte …".
	return len(l.decisions) > 0 && p.at(i-1).kind != word || p.is(i-1, "e")
}
