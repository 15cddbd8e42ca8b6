package dictionary

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// Records answers the query language's concept:NAME. A name that several concepts have means them all.
func (d *Dictionary) Records(name string) (index.Concept, error) {
	concepts := d.Meant(name)
	if len(concepts) == 0 {
		return index.Concept{}, fmt.Errorf("%q: %w", name, index.ErrConcept)
	}
	return attached(d.family(concepts, math.MaxInt)), nil
}

// Meant returns the concepts that concept:NAME asks for.
func (d *Dictionary) Meant(name string) []*thesaurus.Concept {
	c, err := d.Find(name)
	if several, ok := errors.AsType[thesaurus.AmbiguousError](err); ok {
		return several
	}
	if err != nil {
		return d.Called(name, "it")
	}
	return []*thesaurus.Concept{c}
}

// A meaning is a concept with those that are the same: its exact matches, and what it was merged into.
type meaning []*thesaurus.Concept

// meaningOf gathers the meaning of some concepts from those not yet seen, and marks them as seen.
func (d *Dictionary) meaningOf(seen map[*thesaurus.Concept]bool, concepts ...*thesaurus.Concept) (m meaning) {
	for queue := slices.Clone(concepts); len(queue) > 0; queue = queue[1:] {
		c := queue[0]
		if c == nil || seen[c] {
			continue
		}
		m, seen[c] = append(m, c), true
		queue = append(queue, c.ReplacedBy)
		for _, match := range d.matches[c] {
			if match.Kind == exactMatch {
				queue = append(queue, match.Concept)
			}
		}
	}
	return m
}

// family returns the meaning of some concepts and then those below it, nearest first, up to a limit.
func (d *Dictionary) family(concepts []*thesaurus.Concept, limit int) []meaning {
	seen := map[*thesaurus.Concept]bool{}
	family := []meaning{d.meaningOf(seen, concepts...)}
	for i := 0; i < len(family); i++ {
		for _, c := range family[i] {
			for _, narrower := range c.Narrower {
				if !seen[narrower] && len(family) < limit {
					family = append(family, d.meaningOf(seen, narrower))
				}
			}
		}
	}
	return family
}

// attached describes the records of a family. A denial of its head holds for the whole of it.
func attached(family []meaning) index.Concept {
	whole := attachedTo(family[0])
	for _, m := range family[1:] {
		whole.Parts = append(whole.Parts, attachedTo(m))
	}
	return whole
}

func attachedTo(m meaning) (records index.Concept) {
	for _, c := range m {
		records.Keys = slices.Grow(records.Keys, len(c.Keys()))
		for _, key := range c.Keys() {
			records.Keys = append(records.Keys, string(key))
		}
		records.Unless = append(records.Unless, string(subject.Denial(c.URI)))
	}
	return records
}

// URIs returns those under which an editor may have filed something about a concept: its own, its
// exact matches', and those of the concepts whose classifications it has taken over.
func (d *Dictionary) URIs(c *thesaurus.Concept) (uris []string) {
	for _, key := range attachedTo(d.family([]*thesaurus.Concept{c}, 1)[0]).Keys {
		if uri, ok := strings.CutPrefix(key, string(subject.OfURI(""))); ok {
			uris = append(uris, uri)
		}
	}
	return uris
}
