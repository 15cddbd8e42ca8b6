package dictionary

import (
	"slices"

	"github.com/dottrina/dottrina/internal/thesaurus"
)

// Roots returns the concepts from which all those in use can be reached: the ones with none in use
// above them, and one of each cycle that hangs from nothing.
func Roots(t *thesaurus.Thesaurus) (roots []*thesaurus.Concept) {
	reached := map[*thesaurus.Concept]bool{}
	var reach func(c *thesaurus.Concept)
	reach = func(c *thesaurus.Concept) {
		if !reached[c] && !c.Deprecated {
			reached[c] = true
			for _, narrower := range c.Narrower {
				reach(narrower)
			}
		}
	}
	for _, c := range t.Concepts {
		if !c.Deprecated && !slices.ContainsFunc(c.Broader, inUse) {
			roots = append(roots, c)
			reach(c)
		}
	}
	for _, c := range t.Concepts {
		if !c.Deprecated && !reached[c] {
			top := append(Trail(c), c)[0]
			roots = append(roots, top)
			reach(top)
		}
	}
	return roots
}

func inUse(c *thesaurus.Concept) bool { return !c.Deprecated }

// Trail returns one way down to a concept, without the concept itself.
func Trail(c *thesaurus.Concept) (trail []*thesaurus.Concept) {
	seen := map[*thesaurus.Concept]bool{c: true}
	for {
		i := slices.IndexFunc(c.Broader, func(b *thesaurus.Concept) bool { return inUse(b) && !seen[b] })
		if i < 0 {
			slices.Reverse(trail)
			return trail
		}
		c = c.Broader[i]
		trail, seen[c] = append(trail, c), true
	}
}

// A Branch is a concept at one place in the tree. One with several parents has a branch under each.
type Branch struct {
	Entry
	// Size counts the concepts directly below. Below lists them, unless the tree was cut here.
	Size  int
	Below []*Branch

	above *Branch
}

// Grow returns the tree under some entries, level by level until it has about limit branches. It is
// also cut where a cycle closes.
func Grow(roots Alphabet, lang string, limit int) []*Branch {
	var all []*Branch
	for _, e := range roots {
		all = append(all, &Branch{Entry: e})
	}
	for i := 0; i < len(all); i++ {
		b := all[i]
		for _, narrower := range b.Concept.Narrower {
			if inUse(narrower) {
				b.Size++
			}
		}
		if len(all)+b.Size > limit || b.repeats() {
			continue
		}
		for _, e := range Sorted(b.Concept.Narrower, lang) {
			b.Below = append(b.Below, &Branch{Entry: e, above: b})
		}
		all = append(all, b.Below...)
	}
	return all[:len(roots)]
}

func (b *Branch) repeats() bool {
	for above := b.above; above != nil; above = above.above {
		if above.Concept == b.Concept {
			return true
		}
	}
	return false
}
