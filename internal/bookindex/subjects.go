package bookindex

import (
	"slices"
	"strings"
)

// A term is a concept that leads to content.
type term struct {
	concept  concept
	name     string
	key      string // for sorting
	own      places
	narrower []*term

	whole   places // its own units and all those below, once they are asked for
	printed int
	first   Reference // to its shallowest entry; nil if it has none
}

// A tree holds the terms that lead to content.
type tree struct {
	*outline
	units []Unit
	terms map[concept]*term
	all   []*term // in order of arrival
	top   term
	order *Collation
}

func subjects(units []Unit, o *outline) (entries []Entry, unindexed []string) {
	t := &tree{outline: o, units: units, terms: map[concept]*term{}, order: NewCollation()}
	for i, u := range units {
		if !t.file(i, u.Concepts) {
			unindexed = append(unindexed, u.Locator)
		}
	}
	entries = t.entries(t.top.narrower, nil)
	if o.SeeAlso {
		t.addSeeAlso(entries)
	}
	return t.withSee(entries), unindexed
}

// file puts a unit under its concepts, and reports whether any took it.
func (t *tree) file(unit int, concepts []concept) (filed bool) {
	for _, c := range concepts {
		if !t.Uses(c.Thesaurus) {
			continue
		}
		for _, taker := range t.standIns(c) {
			if taker != nil && (taker == c || !t.Flat) {
				t.term(taker).own.add(unit)
				filed = true
			}
		}
	}
	return filed
}

// term returns that of a concept, and sees to it that it can be reached from the top.
func (t *tree) term(c concept) *term {
	if c == nil {
		return &t.top
	}
	if known := t.terms[c]; known != nil {
		return known
	}
	n := &term{concept: c, name: t.name(c)}
	n.key = t.order.Key(n.name)
	t.terms[c], t.all = n, append(t.all, n)
	places := t.places(c)
	if t.Flat {
		places = []concept{nil}
	}
	for _, place := range places {
		broader := t.term(place)
		broader.narrower = append(broader.narrower, n)
	}
	return n
}

func (n *term) everything() places {
	if n.whole == nil {
		n.whole = slices.Clone(n.own)
		for _, below := range n.narrower {
			n.whole = append(n.whole, below.everything()...)
		}
		n.whole = n.whole.sorted()
	}
	return n.whole
}

// mostCopies is how often a branch is spelt out. Broader terms can multiply its places without
// bound; in the further ones, its head lists all its units.
const mostCopies = 12

// entries lists some terms under a path. Those of one name, as from two thesauri, share an entry.
func (t *tree) entries(terms []*term, path Reference) (entries []Entry) {
	terms = slices.Clone(terms)
	slices.SortFunc(terms, func(a, b *term) int {
		if a.key != b.key {
			return strings.Compare(a.key, b.key)
		}
		return strings.Compare(a.concept.Name(), b.concept.Name())
	})
	for terms = slices.Compact(terms); len(terms) > 0; {
		n := 1
		for n < len(terms) && terms[n].key == terms[0].key {
			n++
		}
		entries, terms = append(entries, t.entry(terms[:n], path)), terms[n:]
	}
	return entries
}

func (t *tree) entry(namesakes []*term, above Reference) Entry {
	e := Entry{Term: namesakes[0].name}
	path := append(slices.Clip(above), e.Term)
	var units places
	var narrower []*term
	for _, n := range namesakes {
		if e.IDs = append(e.IDs, n.concept.URI); n.first == nil || len(path) < len(n.first) {
			n.first = path
		}
		if n.printed++; len(path) == t.Depth || n.printed > mostCopies {
			units = append(units, n.everything()...)
		} else {
			units, narrower = append(units, n.own...), append(narrower, n.narrower...)
		}
	}
	e.Locators, e.Entries = units.sorted().locators(t.units), t.entries(narrower, path)
	return e
}
