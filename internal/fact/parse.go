package fact

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// MaxAtoms bounds a query.
const MaxAtoms = 24

// ParseQuery reads atoms joined by commas, in alternatives parted by "|" or OR. The answer leaves out
// the variables named after "exists", and those that start with "_". A fault is a [*SyntaxError].
//
//	exists ?d: DescOf(?d, ?x) | PartOf(?x, _)
func ParseQuery(text string) (Query, error) {
	p := queryParser{scanner: newScanner(text), hidden: map[Term]int{}, first: map[Term]int{}}
	var q Query
	var starts []int
	for more := true; more && p.err == nil; more = p.take("|", "∨", ";", "or", "oppure") && !p.ended() {
		starts, q.Branches = append(starts, p.next()), append(q.Branches, p.branch())
	}
	if p.take("."); !p.ended() {
		p.fail(p.at, "joint", "")
	}
	for _, v := range slices.Sorted(maps.Keys(p.hidden)) {
		if _, used := p.first[v]; !used {
			p.fail(p.hidden[v], "unused", string(v))
		}
	}
	for _, v := range p.order {
		if _, hidden := p.hidden[v]; hidden || strings.HasPrefix(string(v), "?_") {
			continue
		}
		q.Variables = append(q.Variables, v)
		for i, branch := range q.Branches {
			if !slices.ContainsFunc(branch, func(f Fact) bool { return slices.Contains(f.Args[:], v) }) {
				p.fail(starts[i], "not_shared", string(v))
			}
		}
	}
	if p.err != nil {
		return Query{}, p.err
	}
	return q, nil
}

type queryParser struct {
	*scanner
	// hidden and first give where each variable is quantified, and where it is first used.
	hidden, first map[Term]int
	order         []Term
	atoms         int
}

func (p *queryParser) branch() (atoms []Fact) {
	for p.take("exists", "esiste", "∃") {
		for start := p.next(); strings.HasPrefix(p.text[start:], "?"); start = p.next() {
			p.hidden[p.term()] = start
			p.take(",")
		}
		p.take(":", ".")
	}
	kinds := map[Term]Kind{}
	for more := true; more && p.err == nil; more = p.take(",", "∧", "&", "and") {
		if p.atoms++; p.atoms > MaxAtoms {
			p.fail(p.next(), "too_long", strconv.Itoa(MaxAtoms))
		}
		f, starts := p.atom()
		for i, kind := range f.Predicate.Places() {
			v := f.Args[i]
			if !v.IsVariable() {
				continue
			}
			if _, seen := p.first[v]; !seen {
				p.first[v], p.order = starts[i], append(p.order, v)
			}
			if kind.IsOwn() && kinds[v] != "" && kinds[v] != kind {
				p.fail(starts[i], "two_kinds", string(v))
			} else if kind.IsOwn() {
				kinds[v] = kind
			}
		}
		atoms = append(atoms, f)
	}
	return atoms
}
