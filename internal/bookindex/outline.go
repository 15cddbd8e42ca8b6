package bookindex

import (
	"slices"

	"github.com/dottrina/dottrina/internal/thesaurus"
)

type concept = *thesaurus.Concept

// An outline is the hierarchy of the thesauri as a profile's rules leave it. Among the places of a
// term, nil is the top of the index.
type outline struct {
	Profile
	set     *thesaurus.Set
	names   map[concept]string
	moved   map[concept][]concept
	dropped map[concept]Op
	lapsed  []Lapse

	settled map[concept][]concept
	rising  map[concept]bool
}

func newOutline(set *thesaurus.Set, p Profile) *outline {
	o := &outline{
		Profile: p, set: set, names: map[concept]string{}, moved: map[concept][]concept{},
		dropped: map[concept]Op{}, settled: map[concept][]concept{}, rising: map[concept]bool{},
	}
	for i, r := range p.Rules {
		if reason := o.apply(r); reason != "" {
			o.lapsed = append(o.lapsed, Lapse{i + 1, r, reason})
		}
	}
	return o
}

func (o *outline) apply(r Rule) Reason {
	c, under := o.Concept(o.set, r.Concept), o.Concept(o.set, r.Under)
	switch {
	case !slices.Contains(Ops(), r.Op), r.Op == Rename && r.Term == "", r.Op.HasTarget() && r.Under == "":
		return Incomplete
	case c == nil, r.Op.HasTarget() && under == nil:
		return Gone
	case r.Op.HasTarget() && o.isWithin(under, c, map[concept]bool{}):
		return Cycle
	}
	switch r.Op {
	case Rename:
		o.names[c] = r.Term
	case Promote:
		o.moved[c] = []concept{nil}
	case Move:
		o.moved[c] = []concept{under}
	case Copy:
		o.moved[c] = append(o.above(c), under)
	case Exclude, Prune:
		o.dropped[c] = r.Op
	}
	return ""
}

// above returns the terms that c is put under, dropped ones included.
func (o *outline) above(c concept) []concept {
	if moved, ok := o.moved[c]; ok {
		return moved
	}
	if len(c.Broader) == 0 {
		return []concept{nil}
	}
	above := make([]concept, len(c.Broader))
	for i, b := range c.Broader {
		above[i] = b.Current()
	}
	return above
}

func (o *outline) isWithin(c, branch concept, seen map[concept]bool) bool {
	if c == nil || c == branch || seen[c] {
		return c == branch
	}
	seen[c] = true
	return slices.ContainsFunc(o.above(c), func(b concept) bool { return o.isWithin(b, branch, seen) })
}

// places returns the surviving terms that c comes under. It has none if it is pruned. A cycle in the
// thesaurus is cut where it closes.
func (o *outline) places(c concept) []concept {
	if places, known := o.settled[c]; known || o.dropped[c] == Prune {
		return places
	}
	o.rising[c] = true
	defer delete(o.rising, c)
	above := slices.DeleteFunc(slices.Clone(o.above(c)), func(b concept) bool { return o.rising[b] })
	if len(above) == 0 {
		above = []concept{nil}
	}
	var places []concept
	for _, b := range above {
		for _, place := range o.standIns(b) {
			if !slices.Contains(places, place) {
				places = append(places, place)
			}
		}
	}
	o.settled[c] = places
	return places
}

// standIns returns what takes the units and the narrower terms of c: itself, unless it is dropped.
func (o *outline) standIns(c concept) []concept {
	if c == nil {
		return []concept{nil}
	}
	if places := o.places(c); places == nil || o.dropped[c] == Exclude {
		return places
	}
	return []concept{c}
}

func (o *outline) name(c concept) string {
	if name, renamed := o.names[c]; renamed {
		return name
	}
	return c.Label(o.language())
}
