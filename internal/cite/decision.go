package cite

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// numbering reads a date, or the number of a ruling with whatever dates it.
func (p *parser) numbering(i int, l *rulingList) int {
	if d, next := p.date(i); next > i {
		p.noteDate(i, next, d, l)
		return next
	}
	at := p.past(i, numberWord)
	t, introduced := p.at(at), at > i
	if t.kind != number || t.value == 0 || t.to-t.from > 5 {
		return i
	}
	if year := p.year(at, false); year != 0 && !introduced && p.is(p.skip(at+1, ","), "n") {
		p.noteDate(i, at+1, date{year: year}, l) // "Cass. 1998, n. 4775"
		return at + 1
	}
	d := decision{number: t.value, first: i, bench: l.bench}
	d.date, d.audit, d.next = p.register(at + 1)
	if d.date.year == 0 {
		d.date, d.next = p.yearOf(d.next)
	}
	if l.bench.court != "echr" && (p.past(d.next, docketWord) > d.next || p.past(i-1, docketWord) > i-1) {
		return i
	}
	// A bare number counts only with its year, after the kind of ruling, or in a list of numbers.
	inList := len(l.decisions) > 0 && l.start < 0 && p.separator(l.decisions[len(l.decisions)-1].next) == i
	inList = inList || l.bench.court != "" && l.start >= 0 && p.sharesYear(d.next)
	if !introduced && d.date.year == 0 && !inList && p.past(i-1, rulingWord) == i-1 && l.date.year == 0 {
		return i
	}
	switch {
	case l.date.year != 0 && (d.date.year == 0 || d.date.year == l.date.year):
		d.date, l.lastDate = l.date, l.date
	case d.date.year != 0:
		l.lastDate = date{}
	case inList:
		d.date = l.lastDate
	}
	if l.start >= 0 {
		d.first = l.start
	}
	l.decisions, l.date, l.start, l.adopted = append(l.decisions, d), date{}, -1, 0
	return d.next
}

// sharesYear reports whether "e 349/2007" is at i, to end a list such as "348 e 349/2007".
func (p *parser) sharesYear(i int) bool {
	if !p.is(i, "e") || p.at(i+1).kind != number {
		return false
	}
	if d, _, _ := p.register(i + 2); d.year != 0 {
		return true
	}
	d, _ := p.yearOf(i + 2)
	return d.year != 0
}

// register reads what follows a number between slashes: "/2020", "/5/2020" with a section, or
// "/SEZAUT/2009/INPR".
func (p *parser) register(i int) (d date, audit bool, next int) {
	for next = i; next < i+10 && p.is(next, "/"); next += 2 {
		if kind := p.at(next + 1).kind; kind != word && kind != number {
			break
		}
		if year := p.year(next+1, true); year != 0 && (d.year == 0 || p.at(next-1).value < firstYear) {
			d.year = year
		}
		audit = audit || p.past(next+1, auditWord) > next+1 || strings.HasPrefix(p.text(next+1), "src")
	}
	return d, audit, next
}

// noteDate keeps a date for the number after it, or gives it to one that has none.
func (p *parser) noteDate(i, next int, d date, l *rulingList) {
	if last := len(l.decisions) - 1; last >= 0 && l.decisions[last].date.year == 0 && l.start < 0 {
		l.decisions[last].date, l.decisions[last].next = d, next
		return
	}
	// The date of the hearing does not replace that of the ruling; that of filing does.
	if p.is(i-1, "ud") && l.date.year != 0 {
		return
	}
	if l.start < 0 && p.past(p.skip(next, ","), numberWord) == p.skip(next, ",") && p.at(i-1).kind == word {
		return // "n. 1/2020, depositata il 4 luglio 2020"
	}
	if l.start < 0 {
		l.start = i
	}
	l.date, l.dateEnd = d, next
}

// closeDate ends a ruling that is cited by its date alone.
func (l *rulingList) closeDate() {
	if l.date.day != 0 {
		l.decisions = append(l.decisions, decision{date: l.date, first: l.start, next: l.dateEnd, bench: l.bench})
		l.start, l.adopted = -1, 0
	}
	l.date = date{}
}

// emitRulings emits a list that was read from i on, and returns where to go on.
func (p *parser) emitRulings(i int, l *rulingList) int {
	l.closeDate()
	year := 0
	for n := range slices.Backward(l.decisions) {
		d := &l.decisions[n]
		d.date.year = cmp.Or(d.date.year, year) // "nn. 141 e 65 del 2016"
		year = d.date.year
	}
	end := i
	for _, d := range l.decisions {
		if d.bench.court == "" {
			d.bench.court = p.understood(d, l)
		}
		if ref, ok := d.ref(); ok {
			p.emit(d.first, d.next, ref)
			end = max(end, d.next)
		}
	}
	if end == i && len(l.decisions) > 0 {
		return l.decisions[len(l.decisions)-1].next
	}
	return end
}

// understood returns the court of a ruling whose citation names none, if the text makes it plain.
func (p *parser) understood(d decision, l *rulingList) string {
	switch {
	case d.audit:
		return "CONT"
	case d.number == 0:
		return ""
	case l.section && d.bench.seat != nil && p.lastCourt == "CONT":
		return "CONT"
	case d.bench.own:
		return cmp.Or(p.writer, p.heading)
	case l.sectioned && slices.Contains([]string{"CASS", "CDS", "CONT"}, p.lastCourt):
		return p.lastCourt
	case l.resolves, l.sectioned && p.writer == "COST":
		return ""
	case p.sameSentence(p.courtEnd, l.decisions[0].first) && strings.ToUpper(p.lastCourt) == p.lastCourt:
		return p.lastCourt // "la Cassazione ha chiarito, con l'ordinanza n. 753/2024"
	}
	return p.writer
}

// sameSentence reports whether only a few words, and no full stop, lie between two tokens.
func (p *parser) sameSentence(from, to int) bool {
	const few = 10
	return from > 0 && to-from < few && !slices.ContainsFunc(p.tokens[min(from, to):to], func(t token) bool {
		return t.dotted || t.kind == number
	})
}

// ref makes the identifier of a ruling, if enough is known of it.
func (d decision) ref() (Ref, bool) {
	ref, b := Ref{Date: d.date.String()}, d.bench
	code, suffix := b.court, ""
	switch code {
	case "":
		return ref, false
	case "CASS":
		suffix, ref.Partial = b.branch, b.branch == ""
	case "TAR":
		if b.seat == nil {
			return ref, false
		}
		code = b.seat.tar
		fallthrough
	case "CDS", "CGARS":
		if ref.Partial = b.kind != "SENT"; !ref.Partial {
			suffix = b.kind
		}
	case "CONT":
		ref.Partial = true // its ECLI names the section and the register, in ways that citations do not
	}
	where := strings.ToLower(code)
	if b.place != "" {
		where += ":" + b.place
	}
	switch {
	case d.date.year == 0, isLower(code) && b.place == "" && code != "ctc":
		return ref, false
	case d.number == 0:
		ref.ID, ref.Partial = ID("ruling:"+where+":"+ref.Date), true
	case code == "cjeu":
		ref.ID, ref.Partial = ID(fmt.Sprintf("celex:6%dCJ%04d", d.date.year, d.number)), true
	case code == strings.ToUpper(code):
		ref.ID = ID(fmt.Sprintf("ECLI:IT:%s:%d:%d%s", code, d.date.year, d.number, suffix))
	default:
		ref.ID = ID(fmt.Sprintf("ruling:%s:%d;%d", where, d.date.year, d.number))
	}
	return ref, true
}
