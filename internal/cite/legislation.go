package cite

import "slices"

// legislation reads an act with the provisions that come before or after it.
func (p *parser) legislation(i int) int {
	var l provisionList
	j := p.provisions(i, &l)
	if j == i {
		return p.actThenProvisions(i)
	}
	for next := i; ; {
		end := p.provisionsThenAct(i, j, &l)
		if end == j {
			return max(next, p.resume(i, j, next))
		}
		// "artt. 52 e 59 del d.lgs. 446/1997, e 48 del d.lgs. 267/2000"
		next, i = end, p.separator(end)
		values, after := p.values(i, articleLevel)
		if i == end || values == nil {
			return next
		}
		l = provisionList{}
		l.add(part{articleLevel, "art", true}, values)
		j = p.provisions(after, &l)
	}
}

// bareArticle reads a query's "2043 c.c." or "416 bis codice penale". Before a name that is spelt out,
// what could be a year is taken for one.
func (p *parser) bareArticle(i int) int {
	if !p.typed || p.at(i-1).kind == mark && p.at(i).glued && !p.is(i-1, "(") {
		return i
	}
	article, j := p.value(i, articleLevel)
	name, _ := p.names.match(p, j, nil)
	if j == i || name == nil || name.rule != "article" && p.year(i, false) != 0 {
		return i
	}
	acts, end := p.namedAct(j, true)
	if acts == nil {
		return i
	}
	p.emitActs(i, end, acts, []path{{"art" + article}})
	return end
}

// resume says where to go on after provisions of no known act: past them, unless they were only
// a guess at the continuation of a list.
func (p *parser) resume(i, j, next int) int {
	if next == i {
		return j
	}
	return next
}

// provisionsThenAct reads the act of the provisions between i and j. It returns j if there is none.
func (p *parser) provisionsThenAct(i, j int, l *provisionList) int {
	at := p.pastAll(j, ofWord|sameWord|epithetWord, ",)")
	acts, end := p.acts(at, true)
	if acts == nil {
		acts, end = p.citedAgain(j, at)
	}
	if acts == nil {
		acts, end = p.described(at)
	}
	if acts == nil {
		return j
	}
	// "art. 360 c.p.c., comma 1, n. 5"
	if tail := p.skip(end, ","); len(l.paths) == 1 && p.past(tail, commaWord|paragraphWord|letterWord) > tail {
		longer := provisionList{slices.Clone(l.paths), slices.Clone(l.open)}
		if after := p.provisions(end, &longer); !p.actFollows(after) {
			l, end = &longer, after
		}
	}
	p.emitActs(i, end, acts, l.paths)
	return end
}

// actThenProvisions reads "l. 241/1990" or "l. 241/1990, art. 21-octies".
func (p *parser) actThenProvisions(i int) int {
	acts, end := p.acts(i, false)
	if acts == nil {
		return i
	}
	var l provisionList
	if j := p.skip(p.skip(end, ","), "("); len(acts) == 1 && p.past(j, articleWord) > j {
		if after := p.provisions(j, &l); after > j && !p.actFollows(after) {
			p.emitActs(i, after, acts, l.paths)
			return after
		}
	}
	p.emitActs(i, end, acts, nil)
	return end
}

// actFollows reports whether the provisions that end at i go on to name an act, known or not.
func (p *parser) actFollows(i int) bool {
	at := p.pastAll(i, ofWord|sameWord|epithetWord, ",")
	if p.past(p.skip(i, ","), ofWord) > p.skip(i, ",") {
		return true
	}
	// After a comma comes the next citation: "l. 1/2000, art. 2, d.lgs. 3/2001, art. 4".
	acts, end := p.acts(at, true)
	j := p.skip(end, ",")
	return acts != nil && (at == i || p.past(j, articleWord) == j)
}

// emitActs gives the provisions to the first of the acts.
func (p *parser) emitActs(first, next int, acts []act, paths []path) {
	for n, a := range acts {
		if n > 0 || paths == nil {
			paths = []path{{}}
		}
		from := len(p.refs)
		for _, provision := range paths {
			id := ID(a.id + provision.String())
			if !slices.ContainsFunc(p.refs[from:], func(r Ref) bool { return r.ID == id }) {
				p.emit(first, next, Ref{ID: id, Date: a.date.String(), Partial: a.partial})
			}
		}
		p.remember(a)
	}
}
