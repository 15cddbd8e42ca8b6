package cite

import (
	"cmp"
	"fmt"
	"strings"
)

// An euNumber is the "2016/679" of an act of the European Union, with what is written around it.
type euNumber struct {
	first, second int    // the tokens of its two numbers
	union         string // "ue", "ce"…, if given
	suffixed      bool   // the union comes last, as in 95/46/CE
	introduced    bool   // by "n."
}

// euNumber reads "(UE) n. 910/2014", "95/46/CE" or "UE n. 965 del 2012".
func (p *parser) euNumber(i int) (n euNumber, next int) {
	j := p.skip(i, "(")
	if after := p.past(j, unionWord); after > j {
		n.union, j = p.text(j), p.pastAll(after, unionWord, ",)")
	}
	n.first = p.past(j, numberWord)
	n.introduced, n.second, next = n.first > j, n.first+2, n.first+3
	if d, after := p.yearOf(n.first + 1); d.year != 0 && !p.is(n.first+1, "-") {
		n.second, next = after-1, after
	} else if !p.is(n.first+1, "/") {
		return n, i
	}
	if p.at(n.first).kind != number || p.at(n.second).kind != number {
		return n, i
	}
	j = p.skip(next, "/")
	if after := p.past(j, unionWord); after > j && p.isName(j) {
		n.union, n.suffixed, next = p.text(j), true, after
	}
	return n, next
}

// resolve tells the year from the number. Regulations put the year last until 2014; directives and
// most decisions have always put it first.
func (p *parser) resolve(n euNumber, letter string) (year, number int) {
	const firstEUYear = 1952
	first, second := p.at(n.first).value, p.at(n.second).value
	leading, trailing := p.year(n.first, true), p.year(n.second, true)
	yearFirst := leading >= firstEUYear
	switch {
	case trailing < firstEUYear:
	case !yearFirst, n.second > n.first+2 || !p.is(n.first+1, "/"):
		yearFirst = false
	case letter == "R":
		old := n.union == "ce" || n.union == "cee"
		yearFirst = first >= 2015 && !old && (!n.introduced || trailing >= 2015 || trailing < 2009)
	default:
		// "direttiva n. 18/2004"
		yearFirst = first >= firstEUYear || second < firstEUYear
	}
	switch {
	case yearFirst:
		return leading, second
	case trailing >= firstEUYear:
		return trailing, first
	}
	return 0, 0
}

func (p *parser) euAct(n euNumber, letter string) (act, bool) {
	year, number := p.resolve(n, letter)
	if letter == "D" && n.union == "ceca" {
		letter = "S"
	}
	id := fmt.Sprintf("celex:3%d%s%04d", year, letter, number)
	return act{id: id, kind: letter, number: number}, year != 0 && 0 < number && number < 10000
}

// euActs reads "direttiva 95/46/CE" or "regolamento delegato (UE) n. 1/2013 della Commissione".
func (p *parser) euActs(i int) ([]act, int) {
	kind, j := p.keyword(i, euWord)
	if j == i {
		return nil, i
	}
	p.euLetter = kind.value
	j = p.pastAll(j, qualifierWord, "")
	body := p.past(j, bodyWord)
	at := p.skip(body, ",")
	if _, after := p.date(p.past(at, ofWord)); after > at+1 {
		at = p.skip(after, ",")
	}
	n, next := p.euNumber(at)
	if next == at {
		afterUnion := p.past(at, unionWord) // "regolamento CE del Consiglio n. 44/2001"
		if n, next = p.euNumber(p.past(afterUnion, bodyWord)); afterUnion == at || next <= n.first {
			return nil, i
		}
		n.union = p.text(at)
	}
	a, ok := p.euAct(n, kind.value)
	// Town councils and courts have regulations and decisions too.
	author := p.skip(next, ",")
	named := n.union != "" || body > j || p.past(author, bodyWord) > author && p.at(author+1).capital
	modern := p.at(n.first).value >= firstYear && p.is(n.first+1, "/") &&
		strings.HasPrefix(a.id, "celex:3"+p.text(n.first))
	if !ok || !named && !modern && (kind.value != "L" || n.introduced && p.year(n.second, false) == 0) {
		return nil, i
	}
	return []act{a}, next
}

// bareEUAct reads the later items of a list, which leave out the kind of act:
// "direttive 2009/72/CE e 2009/73/CE", "regolamenti (UE) n. 1/2013, del Consiglio, e (UE) 2016/679".
func (p *parser) bareEUAct(i int) int {
	if p.euLetter == "" || p.at(i).kind == word && !p.at(i).capitals {
		return i
	}
	n, next := p.euNumber(i)
	listed := len(p.refs) > 0 && p.at(i-1).kind == word && p.refs[len(p.refs)-1].End == p.at(i-2).end &&
		strings.HasPrefix(string(p.refs[len(p.refs)-1].ID), "celex:3") && p.year(i, false) != 0
	if next == i || n.union == "" && !listed || !p.is(n.first+1, "/") {
		return i
	}
	letter := p.euLetter
	if n.suffixed && letter == "R" && p.at(n.first).value < 2015 {
		letter = "L"
	} else if !n.suffixed && !listed && p.at(n.first).value < 2015 {
		letter = "R"
	}
	a, ok := p.euAct(n, letter)
	if !ok {
		return i
	}
	if p.is(i-1, "(") {
		i--
	}
	p.emitActs(i, next, []act{a}, nil)
	return next
}

// euCase reads "C-311/18", "T-456/19", "cause riunite C-279, 280 e 281/96" or "causa 6/64".
// The number of a case gives that of its judgment in CELEX.
func (p *parser) euCase(i int) int {
	announced := p.past(i, caseWord)
	court, end, joined := "", i, announced > i+1
	var waiting []int // numbers whose year comes later
	for j := announced; len(waiting) < maxProvisions; {
		first := j
		if s := p.text(j); (s == "c" || s == "t") && p.isName(j) && (p.is(j+1, "-") || announced > i) {
			court, j = strings.ToUpper(s), p.skip(j+1, "-")
		} else if announced == i && (court == "" || end > i) || court == "" && !joined && p.lastCourt != "cjeu" {
			break
		}
		if t := p.at(j); t.kind != number || t.value == 0 || t.value > 9999 {
			break
		}
		waiting, j = append(waiting, p.at(j).value), j+1
		if d, next := p.yearOf(j); d.year >= 1953 && d.day == 0 && p.at(j).kind == mark {
			if end == i {
				first = i
			}
			p.emitCases(first, next, fmt.Sprintf("celex:6%d%sJ", d.year, cmp.Or(court, "C")), waiting)
			waiting, end, j = nil, next, next
		}
		if p.separator(j) == j {
			break
		}
		j = p.separator(j)
	}
	return end
}

// emitCases replaces a judgment that has just been cited by its date alone.
func (p *parser) emitCases(first, next int, prefix string, numbers []int) {
	const roomForParties = 100
	var decided string
	if n := len(p.refs) - 1; n >= 0 && strings.HasPrefix(string(p.refs[n].ID), "ruling:cjeu") &&
		p.at(first).start-p.refs[n].End < roomForParties {
		decided, p.refs = p.refs[n].Date, p.refs[:n]
	}
	for _, number := range numbers {
		p.emit(first, next, Ref{ID: ID(fmt.Sprintf("%s%04d", prefix, number)), Date: decided})
	}
}
