package cite

import "slices"

// A bench is what the text has said so far about who gave a ruling.
type bench struct {
	court  string // a code of vocabulary/courts.txt
	place  string // the words that name its seat
	seat   *place // if that is a known one
	branch string // CIV or PEN
	kind   string // SENT, if the ruling is called a judgment
	own    bool   // "questa Corte"
}

// A decision is the number and date of one ruling, and the tokens that they span.
type decision struct {
	number      int
	date        date
	audit       bool // numbered as in the Corte dei conti
	first, next int
	bench       bench
}

// A rulingList is a list of rulings being read.
type rulingList struct {
	bench     bench
	decisions []decision
	date      date // one that still awaits its number
	dateEnd   int
	lastDate  date // of the latest number, for "24 aprile 2018, nn. 2519 e 2520"
	start     int  // of the ruling being read, or -1 between two
	adopted   int  // how many of the last decisions take their bench from the words that follow them
	section   bool // the list began with a section, and names no court
	sectioned bool // it names a section anywhere
	resolves  bool // the list is of "deliberazioni"
}

// maxGap is how many words that are not numbers may pass in one citation.
const maxGap = 14

// rulings reads a court and the rulings of it that are cited together. The court may come last,
// or be understood.
func (p *parser) rulings(i int) int {
	l := rulingList{start: i}
	j := p.opening(i, &l)
	if j == i {
		return i
	}
	for gap, steps := 0, 0; gap < maxGap && steps < 10*maxProvisions; gap, steps = gap+1, steps+1 {
		if p.otherCourt(j, &l) {
			break
		}
		next := p.numbering(j, &l)
		if next > j {
			gap = 0
		} else if next = p.detail(j, &l); next == j {
			break
		}
		j = next
	}
	if l.bench.court != "" && !l.section {
		p.lastCourt, p.courtEnd = l.bench.court, j
		if p.heading == "" && p.at(i).capitals && len(p.text(i)) > 4 {
			p.heading = l.bench.court
		}
	}
	return p.emitRulings(i, &l)
}

// opening reads the first words of a citation.
func (p *parser) opening(i int, l *rulingList) int {
	if next := p.court(i, l); next > i {
		return next
	}
	switch k, next := p.keyword(i, rulingWord|unitedWord|sectionWord|ownWord|euWord); {
	case k.role == unitedWord && (p.at(i).capital || next-i == 2 && !p.at(i).dotted):
		l.bench.court = "CASS"
		return next
	case k.role == sectionWord:
		if j := p.sectionNumber(next); p.past(j, appealWord) > j {
			l.bench.court = "CONT"
		} else {
			l.section = true
		}
		return p.detail(i, l)
	case k.role == rulingWord, k.role == ownWord, k.value == "D":
		return p.detail(i, l)
	}
	return i
}

// detail reads one thing that is not a number: a section, a branch, a seat, a link word.
func (p *parser) detail(i int, l *rulingList) int {
	if p.at(i).kind == mark {
		return p.punctuation(i, l)
	}
	if p.at(i-1).dotted && p.at(i).capital && len(p.text(i-1)) > 5 && p.past(i, numberWord|sectionWord) == i {
		return i // a new sentence
	}
	if next := p.benchDetail(i, l); next > i {
		if l.start < 0 {
			l.start = i
		}
		if p.past(i, rulingWord) == i {
			l.describeAdopted(next)
		}
		return next
	}
	if kind, _ := p.kinds.match(p, i, nil); kind != nil && p.at(i).dotted && len(l.decisions) > 0 {
		return i // "l. 7/1990" is a law, and not an article before the next ruling
	}
	if p.is(i, "e") || p.is(i, "ed") || p.is(i, "nonche") {
		return i + 1
	}
	if l.bench.court == "echr" && p.past(i, docketWord) > i {
		return i + 1 // a case in Strasbourg is known by the number of its application
	}
	// Rv. 246838, the number of a headnote, and the party's name before it.
	for j := i; j < i+5 && len(l.decisions) > 0 && (p.at(j).capital || p.is(j, ",")); j++ {
		if p.is(j, "rv") && p.at(j+1).kind == number {
			if l.bench.court == "" {
				l.adopt(bench{court: "CASS"})
				l.adopted = 0
			}
			return p.pastRv(j + 2)
		}
	}
	return p.past(i, fillerWord|ofWord|sameWord|ordinalWord|suffixWord|unionWord)
}

func (p *parser) pastRv(i int) int {
	if p.is(i, "-") && p.at(i+1).kind == number {
		return i + 2
	}
	return i
}

func (p *parser) punctuation(i int, l *rulingList) int {
	switch p.text(i) {
	case ";":
		l.closeDate()
		l.lastDate, l.adopted = date{}, 0
		return i + 1
	case ",", "(", "-", ":":
		return i + 1
	case "/":
		if p.at(i-1).capitals && p.at(i+1).kind == number {
			return i + 1 // LOMBARDIA/164/2019/PAR
		}
	case ")":
		if len(l.decisions) == 0 || p.past(p.skip(i+1, ","), numberWord) > p.skip(i+1, ",") {
			return i + 1
		}
	}
	return i
}

// benchDetail reads something about the court or the kind of ruling.
func (p *parser) benchDetail(i int, l *rulingList) int {
	if next := p.past(i, branchWord|fillerWord); l.bench.court == "" || next == i {
		named := *l
		if next := p.court(i, &named); next > i {
			if l.section = false; l.bench.court == "" {
				l.adopt(named.bench)
			}
			return next
		}
	}
	if seat, next := p.places.match(p, i, nil); seat != nil && p.isName(i) {
		l.bench.seat = seat
		l.adopt(l.bench)
		return next
	}
	k, next := p.keyword(i, rulingWord|branchWord|unitedWord|sectionWord|ownWord|euWord)
	switch k.role {
	case rulingWord:
		l.bench.kind, l.resolves = k.value, l.resolves || k.value == "resolution"
	case euWord:
		if k.value != "D" {
			return i
		}
	case branchWord:
		l.bench.branch = k.value
	case ownWord:
		if l.bench.court != "" && len(l.decisions) > 0 {
			return i
		}
		l.bench.own = true
		l.adopt(l.bench)
	case unitedWord:
		if l.bench.court != "" && l.bench.court != "CASS" {
			return i
		}
		l.bench.court = "CASS"
		l.adopt(l.bench)
	case sectionWord:
		l.sectioned = true
		next = p.sectionNumber(next)
	}
	return next
}

// sectionNumber passes over the "5" or "VI-3" after "sez.", unless it is the day of a date.
func (p *parser) sectionNumber(i int) int {
	j := p.past(i, ordinalWord)
	if _, next := p.date(i); next == i && p.at(i).kind == number && p.at(i).value < 100 && !p.is(i+1, "/") ||
		p.is(i, "l") || p.is(i, "t") {
		j = i + 1
	}
	if j > i && p.is(j, "-") && p.at(j+1).kind == number && p.at(j+1).value < 10 {
		return j + 2
	}
	return j
}

// adopt takes a bench that is named after its rulings: "sentenza n. 1/2020 del TAR Lazio".
func (l *rulingList) adopt(b bench) {
	l.bench = b
	for n, d := range slices.Backward(l.decisions) {
		if d.bench.court != "" && (d.bench.court != "TAR" || d.bench.seat != nil) {
			break
		}
		l.adopted = max(l.adopted, len(l.decisions)-n)
	}
	l.describeAdopted(0)
}

// describeAdopted gives the bench, as it is known up to a token, to the rulings that precede it.
func (l *rulingList) describeAdopted(next int) {
	for n := len(l.decisions) - l.adopted; n < len(l.decisions); n++ {
		d, b := &l.decisions[n], l.bench
		b.kind = d.bench.kind
		d.bench, d.next = b, max(d.next, next)
	}
}
