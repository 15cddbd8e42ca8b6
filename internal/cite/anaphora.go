package cite

import (
	"slices"
	"strings"
)

// remember notes an act as the latest cited. Only so many are kept as a reader would keep in mind.
func (p *parser) remember(a act) {
	const memory = 64
	p.recent = slices.DeleteFunc(p.recent, func(b act) bool { return b.id == a.id })
	if len(p.recent) == memory {
		p.recent = slices.Delete(p.recent, 0, 1)
	}
	p.recent = append(p.recent, a)
}

func (p *parser) latest(fits func(act) bool) (act, bool) {
	for _, a := range slices.Backward(p.recent) {
		if fits(a) {
			return a, true
		}
	}
	return act{}, false
}

// citedAgain reads "del medesimo decreto", "della legge citata" or a bare "cit.". The words that
// lead to it start at from, and its noun is at i.
func (p *parser) citedAgain(from, i int) ([]act, int) {
	fits, next := p.noun(i)
	pointsBack := false
	for j := from; j < i; j++ {
		pointsBack = pointsBack || p.past(j, sameWord) > j
	}
	if after := p.past(next, sameWord); after > next && !p.at(next).capital {
		pointsBack, next = true, after
	}
	// "dello stesso articolo" points to no act, and a number after the noun to one that we missed.
	numbered := next > i && p.at(p.past(next, numberWord)).kind == number
	if next == i && !p.is(i-1, "cit") || !pointsBack || numbered {
		return nil, i
	}
	if a, found := p.latest(fits); found {
		return []act{a}, next
	}
	return nil, i
}

// noun reads what kind of act is meant, and returns the test for it. With no noun, any act fits.
func (p *parser) noun(i int) (fits func(act) bool, next int) {
	if kind, next := p.kinds.match(p, i, nil); kind != nil {
		who, what, _ := strings.Cut(kind.urn, ":")
		return func(a act) bool {
			return strings.HasPrefix(a.kind, who) && strings.HasSuffix(a.kind, ":"+what)
		}, next
	}
	switch k, next := p.keyword(i, nounWord|euWord); {
	case k.role == euWord:
		return func(a act) bool { return a.kind == k.value }, next
	case k.value == "codice":
		return func(a act) bool { return a.named && !strings.Contains(a.id, "costituzione") }, next
	case k.value == "decreto":
		return func(a act) bool { return strings.Contains(a.kind, "decreto") }, next
	}
	return func(act) bool { return true }, i
}

// described reads an act by a title that is not in the vocabulary, and the number that follows it:
// "testo unico delle leggi sanitarie, di cui al regio decreto 27 luglio 1934, n. 1265".
func (p *parser) described(i int) ([]act, int) {
	const longestTitle = 40
	if k, _ := p.keyword(i, nounWord|euWord); k.value != "codice" && k.value != "R" {
		return nil, i
	}
	for j := i + 1; j < i+longestTitle && (p.at(j).kind == word || p.is(j, ",")); j++ {
		if at := p.past(j, namelyWord); at > j {
			acts, end := p.numberedActs(p.past(at, sameWord))
			if acts != nil {
				acts[0].named = true
			}
			return acts, end
		}
	}
	return nil, i
}
